; Five times: many rounds of a block fill, a sieve and a CRC through an index register, then "  OK".
; A wrong count of primes prints "ERROR".
size    equ 2048
primes  equ 309
flags   equ 1000h
sum     equ 1800h

        org 100h
        ld sp,3000h
        ld b,5
part:   push bc
        ld bc,400
round:  push bc
        call sieve
        call digest
        ld de,-primes
        add hl,de
        ld a,h
        or l
        ld de,wrong
        call nz,print
        pop bc
        dec bc
        ld a,b
        or c
        jr nz,round
        ld de,right
        call print
        pop bc
        djnz part
        jp 0

print:  ld c,9
        jp 5

sieve:  ld hl,flags
        ld de,flags+1
        ld bc,size-1
        ld (hl),1
        ldir
        ld de,2
next:   ld hl,flags
        add hl,de
        bit 0,(hl)
        jr z,skip
strike: add hl,de
        ld a,h
        cp high (flags+size)
        jr nc,skip
        ld (hl),0
        jp strike
skip:   inc de
        ld a,d
        cp high size
        jr c,next
        ret

; Counts the primes in HL.
digest: ld ix,flags+2
        ld hl,0
        ld bc,size-2
byte:   ld e,(ix+0)
        ld d,0
        add hl,de
        call crc
        inc ix
        dec bc
        ld a,b
        or c
        jr nz,byte
        ret

crc:    push hl
        ld hl,(sum)
        ld a,e
        xor l
        srl h
        rra
        ld l,a
        jr nc,even
        ld a,h
        xor 0A0h
        ld h,a
even:   ld (sum),hl
        pop hl
        ret

right:  db '  OK',13,10,'$'
wrong:  db 'ERROR$'
