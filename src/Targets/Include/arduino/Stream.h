/* The Arduino core's base class for whatever both takes and gives bytes. */
#ifndef Stream_h
#define Stream_h

#include <Print.h>

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms)
    {
        _timeout = ms;
    }

    /* Stops when there are no more bytes, and gives the number that were read. */
    template <typename Byte>
    size_t readBytes(Byte *data, size_t length)
    {
        for (size_t done = 0; done < length; done++) {
            int value = read();
            if (value < 0)
                return done;
            data[done] = static_cast<Byte>(value);
        }
        return length;
    }

protected:
    unsigned long _timeout = 1000;
};

#endif
