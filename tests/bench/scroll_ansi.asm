; Prints lines of 72 characters for ever, each unlike the one before in every column, and in other colours.
        org 100h
line:   ld hl,ink
        ld a,(hl)
        xor 1
        ld (hl),a
        ld de,colours
        ld c,9
        call 5
        ld b,72
next:   ld a,(letter)
        inc a
        cp 'z'+1
        jr c,keep
        ld a,'0'
keep:   ld (letter),a
        push bc
        ld e,a
        ld c,2
        call 5
        pop bc
        djnz next
        jr line

colours: db 13,10,27,'[44;3'
ink:    db '2m$'
letter: db '0'
