; System tracks for tests. The first sector loads the second, which formats track 40, writes each sector's
; number into four of its sectors and reads them back. The top row gets a letter for each step that goes
; well, or a ! with the result at 0100h, and at last "done".
        org 0c780h
        ld sp,0f3ffh
        ld hl,second
        ld bc,100h
        ld de,2
        call 0c003h
        jp second
        ds 0c980h-$

second: ld a,02h
        out (6bh),a             ; show every row
        ld ix,0f800h
        ld b,4
        ld de,40*256+1
        ld c,'F'
        call step
write:  call borrow
        ld a,e
        ld (8808h),a
        ld (8a07h),a
        call return
        ld b,6
        ld c,'w'
        call step
        inc e
        ld a,e
        cp 5
        jr nz,write
read:   dec e
        jr z,finish
        ld b,1
        ld c,'r'
        call step
        call borrow
        ld a,(8a07h)
        add a,'0'
        ld (ix+0),a
        inc ix
        call return
        jr read

finish: push ix
        pop de
        ld hl,text
        ld bc,5
        ldir
        ld a,(8808h)
        ld (0101h),a            ; the RAM under the shared bank
        jr $
text:   db " done"

step:   call disk
        ld (ix+0),c
        inc ix
        or a
        ret z
        ld (0100h),a
        ld (ix-1),'!'
        jr finish

        include "protocol.asm"
