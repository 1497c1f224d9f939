/* The base class of whatever gives bytes too. */
#ifndef Stream_h
#define Stream_h

#include <Print.h>

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms) { _timeout = ms; }

    template <typename Byte> size_t readBytes(Byte *data, size_t length)
    {
        size_t done = 0;
        for (int value; done < length && (value = read()) >= 0;)
            data[done++] = static_cast<Byte>(value);
        return done;
    }

protected:
    unsigned long _timeout = 1000;
};

#endif
