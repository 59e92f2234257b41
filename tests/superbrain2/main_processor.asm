; The second half of a boot ROM for tests: it starts the disk processor and boots the first sector.
        org 0c000h
        jp start
        jp load

start:  ld sp,0f3ffh
        ld a,82h
        out (6bh),a
        ld a,2ah
        out (6ah),a
        ld a,60h
        out (68h),a
        ld a,55h
        ld (8800h),a
        ld a,0b2h
        out (6ah),a
        ld hl,0c780h
        ld de,1
        ld b,1
        call load
        jp 0c780h

load:   push hl
        call disk
        pop de
        push af
        call borrow
        ld hl,8808h
        ld bc,512
        ldir
        call return
        pop af
        and 1
        ret

        include "protocol.asm"
