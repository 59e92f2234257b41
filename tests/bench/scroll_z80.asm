; Prints lines of 72 characters for ever, each unlike the one before in every column.
        org 100h
line:   ld b,72
next:   ld a,(letter)
        inc a
        cp 'z'+1
        jr c,keep
        ld a,'0'
keep:   ld (letter),a
        call put
        djnz next
        ld a,13
        call put
        ld a,10
        call put
        jr line

put:    push bc
        ld e,a
        ld c,2
        call 5
        pop bc
        ret

letter: db '0'
