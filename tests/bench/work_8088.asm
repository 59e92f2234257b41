; Five times: many rounds of a string fill, a sieve, and a CRC with stack frames and some multiplying, then
; "  OK". A wrong count of primes prints "ERROR". It is for CP/M-86, or with DOS defined for MS-DOS.
        cpu 8086
        org 100h
size    equ 1024
primes  equ 172
flags   equ 1000h
sum     equ 1800h

        mov ax,ds
        mov ss,ax
        mov sp,2000h
        mov cx,5
part:   push cx
        mov cx,1500
round:  push cx
        call sieve
        call digest
        cmp di,primes
        je counted
        mov dx,wrong
        call print
counted:
        pop cx
        loop round
        mov dx,right
        call print
        pop cx
        loop part
%ifdef DOS
        int 20h

print:  mov ah,9
        int 21h
%else
        xor dx,dx
        int 224

print:  mov cl,9
        int 224
%endif
        ret

sieve:  push ds
        pop es
        mov di,flags
        mov cx,size
        mov al,1
        rep stosb
        mov si,2
.next:  cmp byte [flags+si],0
        je .skip
        mov bx,si
.strike:
        add bx,si
        cmp bx,size
        jae .skip
        mov byte [flags+bx],0
        jmp .strike
.skip:  inc si
        cmp si,size
        jb .next
        ret

; Counts the primes in DI.
digest: mov si,flags+2
        mov cx,size-2
        xor di,di
.next:  lodsb
        cbw
        add di,ax
        push ax
        call crc
        loop .next
        ret

crc:    push bp
        mov bp,sp
        xor dl,[bp+4]
        shr dx,1
        jnc .even
        xor dx,0A001h
.even:  add [sum],dx
        adc word [sum+2],0
        test dl,15
        jnz .done
        push dx
        mul word [sum]
        pop dx
.done:  pop bp
        ret 2

right:  db '  OK',13,10,'$'
wrong:  db 'ERROR$'
