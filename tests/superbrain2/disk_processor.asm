; The first half of a boot ROM for tests: the disk processor's side of the commands in the shared RAM.
; It serves one drive and tries nothing twice. All that passes to or from the FD1791 is complemented.
mark    equ 8800h
command equ 8802h
sector  equ 8804h
track   equ 8805h
go      equ 8807h
buffer  equ 8808h
result  equ 8a0bh

        org 0
        ld a,(mark)
        cp 55h
        jr z,serve
        ld hl,400h              ; the main processor: its half runs from RAM
        ld de,0c000h
        ld bc,400h
        ldir
        jp 0c000h

serve:  ld sp,8c00h
        xor a
        ld (mark),a
        out (10h),a
idle:   ld a,(go)
        or a
        jr z,idle
        xor a
        ld (go),a
        ld a,(track)
        cpl
        ld b,03h                ; busy, drive A
        cp 35
        jr c,select
        sub 35
        ld b,23h
select: ld d,a
        ld a,b
        out (10h),a
        ld a,d
        cpl
        out (0bh),a
        ld a,0ffh-18h           ; seek
        out (08h),a
        call finish
        ld a,(sector)
        out (0ah),a
        ld hl,buffer
        ld a,(command)
        cp 4
        jr z,format
        cp 1
        jr z,read

        ld a,0ffh-0a0h
        out (08h),a
write:  call wanted
        jr c,done
        ld a,(hl)
        out (0bh),a
        inc hl
        jr write

read:   ld a,0ffh-80h
        out (08h),a
next:   call wanted
        jr c,done
        in a,(0bh)
        ld (hl),a
        inc hl
        jr next

format: ld a,d
        ld hl,layout
        ld de,buffer
        ld bc,40
        ldir
        ld (buffer+8),a         ; the cylinder
        ld hl,buffer+12         ; the sector
        ld a,0ffh-0f0h
        out (08h),a
field:  ld sp,buffer
run:    pop bc
        inc c
        jr z,ended
        dec c
byte:   in a,(08h)
        and 2
        jr nz,byte
        ld a,c
        cpl
        out (0bh),a
        djnz byte
        jp run
ended:  inc (hl)
        ld a,(hl)
        cp 11
        jr nz,field
        ld sp,8c00h
gap:    call wanted
        ld a,0ffh-4eh
        out (0bh),a
        jr nc,gap

done:   call finish
        and 7ch
        jr z,good
        inc a
good:   ld (result),a
        xor a
        out (10h),a
        jp idle

; Waits for a data request. Carry if the command ends instead.
wanted: in a,(08h)
        rra
        rra
        ret nc
        rla
        jr nc,wanted
        ret

finish: in a,(08h)
        cpl
        bit 0,a
        jr nz,finish
        ret

; Bytes and their counts. The head number is always 0, as on many real disks.
layout: db 4eh,16, 0,12, 0f5h,3, 0feh,1, 0,1, 0,1, 1,1, 2,1, 0f7h,1
        db 4eh,22, 0,12, 0f5h,3, 0fbh,1, 1ah,0, 1ah,0, 0f7h,1, 0ffh
