/* Here program memory is ordinary memory. */
#define PROGMEM
#define PSTR(text) (text)
#define F(text) (text)
#define pgm_read_byte(address) (*(const unsigned char *)(address))
#define pgm_read_word(address) (*(const unsigned short *)(address))
