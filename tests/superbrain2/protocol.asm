; The main processor's side of a disk command: B command, D track, E sector, on drive A. The result is in A.
disk:   call borrow
        ld hl,8802h
        ld (hl),b
        inc hl
        ld (hl),0
        inc hl
        ld a,e
        cpl
        ld (hl),a
        inc hl
        ld a,d
        cpl
        ld (hl),a
        ld a,0ffh
        ld (8807h),a
        call return
rise:   in a,(69h)
        and 20h
        jr z,rise
fall:   in a,(69h)
        and 20h
        jr nz,fall
        call borrow
        ld a,(8a0bh)
        ld l,a
        call return
        ld a,l
        ret

borrow: ld a,0ah
        out (6bh),a
grant:  in a,(69h)
        rla
        jr c,grant
        ld a,08h
        out (6bh),a
        ret

return: ld a,09h
        out (6bh),a
        ld a,0bh
        out (6bh),a
        ret
