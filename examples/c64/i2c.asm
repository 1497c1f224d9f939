; An I2C master on a Commodore 64's user port, with the jump table of I2C6502. For 64tass.
; Any two instructions outlast the standard's times at 1 MHz, so it needs no delays.

        .weak
FAULTY  = 0
        .endweak

DATA    = $dd01                 ; CIA 2, port B. Its other six bits belong to RS-232.
DIRECTION = $dd03
SDA     = %00000100
SCL     = %00001000

        * = $2000
        jmp init                ; Gives A = 0, or 2 if SDA is stuck low, or 3 if SCL is.
        jmp reset
        jmp prepare             ; X, Y = the buffer's address. A = its length.
        jmp read_registers      ; A = address, Y = register. Carry set skips the register.
        jmp write_registers     ; A = address, Y = register. Both give A = 0, or 1 for a failure.

; Layer 1: pins. A line is pulled low by making its pin an output, so its latch must hold 0.

clear_latches
        lda DATA
        .if FAULTY
        lda #0
        .else
        and #255 - SDA - SCL
        .endif
        sta DATA
        rts

pull    ora DIRECTION           ; Pulls the line in A low.
        sta DIRECTION
        rts

release eor #$ff                ; Lets go of the line in A.
        and DIRECTION
        sta DIRECTION
        rts

await   ldx #0                  ; Waits for the line in A to rise. After 25 ms it abandons the whole call.
        ldy #10
-       bit DATA
        bne +
        dex
        bne -
        dey
        bne -
        ldx stack               ; Drops the inner calls, so that the rts goes to the library's caller.
        txs
        lda #SDA
        jsr release
        lda #1
+       rts

; Layer 2: signalling.

raise   lda #SDA                ; Puts the carry on SDA, and lets SCL rise.
        bcs +
        jsr pull
        jmp ++
+       jsr release
+       lda #SCL
        jsr release
        lda #SCL
        jmp await

clock   jsr raise               ; Sends the carry as one bit, and leaves what was on SDA in the carry.
        lda DATA
        and #SDA
        cmp #SDA                ; Sets the carry if SDA is high.
        lda #SCL
        jmp pull

start   sec                     ; Lets both lines rise first, so it serves as a repeated START too.
        jsr raise
        lda #SDA
        jsr await
        lda #SDA
        jsr pull
        lda #SCL
        jmp pull

stop    clc
        jsr raise
        lda #SDA
        jmp release

; Layer 3: bytes.

shift   sta value               ; Sends A, and leaves what was on the wire in value.
        lda #8
        sta bits
        asl value
-       jsr clock
        rol value
        dec bits
        bne -
        rts

send    jsr shift               ; Sends A. A NACK ends the whole call.
        sec
        jsr clock
        bcc +
        jsr stop
        ldx stack
        txs
        lda #1
+       rts

; Layer 4: registers.

init    jsr reset
        lda DATA
        ldx #3
        lsr a                   ; Three shifts put SCL in bit 0, and SDA in the carry.
        lsr a
        lsr a
        and #1
        beq +
        dex
        bcc +
        ldx #0
+       txa
        rts

reset   lda #SDA + SCL
        jsr release
        jmp clear_latches

prepare sta length
        stx load + 1            ; Writes the buffer's address into the two instructions that use it.
        sty load + 2
        stx store + 1
        sty store + 2
        rts

begin   rol a                   ; Keeps the address, with the carry as its R/W bit, and the register.
        sta address
        sty register
        tsx                     ; Notes the stack as it was before "jsr begin", for a failure to go back to.
        inx
        inx
        stx stack
        lda #0
        sta index
        jmp clear_latches

point   jsr start               ; Sends the address for a write, and then the register's number.
        lda address
        jsr send
        lda register
        jmp send

write_registers
        clc
        jsr begin
        jsr point
-       ldy index
        cpy length
        beq finish
load    lda $ffff,y             ; prepare sets this address, and the one at store.
        jsr send
        inc index
        jmp -

read_registers
        jsr begin
        lda address
        lsr a
        bcs +
        jsr point
+       jsr start
        lda address
        ora #1
        jsr send
-       lda #$ff
        jsr shift
        ldy index
        lda value
store   sta $ffff,y
        iny
        sty index
        cpy length              ; The carry is set after the last byte, which makes its NACK.
        jsr clock
        ldy index
        cpy length
        bcc -

finish  jsr stop
        lda #0
        rts

; Variables.

stack   .byte 0
address .byte 0
register .byte 0
length  .byte 0
index   .byte 0
value   .byte 0
bits    .byte 0
