/* The Arduino core's base class for whatever takes bytes. */
#ifndef Print_h
#define Print_h

#include <stddef.h>
#include <stdint.h>
#include <string.h>

class Print {
public:
    virtual size_t write(uint8_t value) = 0;

    /* Stops at the first byte that is refused, and gives the number that were taken. */
    virtual size_t write(const uint8_t *data, size_t length)
    {
        for (size_t done = 0; done < length; done++) {
            size_t taken = write(data[done]);
            if (taken == 0)
                return done;
        }
        return length;
    }

    size_t write(const char *data, size_t length)
    {
        return write(reinterpret_cast<const uint8_t *>(data), length);
    }

    size_t write(const char *text)
    {
        return text ? write(text, strlen(text)) : 0;
    }

    virtual int availableForWrite()
    {
        return 0;
    }

    virtual void flush() {}

    /* Libraries print only messages for people, so these two drop what they are given. */
    template <typename... Parts>
    size_t print(const Parts &...)
    {
        return 0;
    }

    template <typename... Parts>
    size_t println(const Parts &...)
    {
        return 0;
    }

    int getWriteError()
    {
        return write_error;
    }

    void clearWriteError()
    {
        write_error = 0;
    }

protected:
    void setWriteError(int error = 1)
    {
        write_error = error;
    }

private:
    int write_error = 0;
};

#endif
