; Prints lines of 72 characters for ever, each unlike the one before in every column.
        cpu 8086
        org 100h
line:   mov cx,72
next:   mov dl,[letter]
        inc dl
        cmp dl,'z'
        jbe keep
        mov dl,'0'
keep:   mov [letter],dl
        call put
        loop next
        mov dl,13
        call put
        mov dl,10
        call put
        jmp line

put:    push cx
        mov cl,2
        int 224
        pop cx
        ret

letter: db '0'
