/* The base class of whatever takes bytes. Only write passes them on: print is for messages, and drops them. */
#ifndef Print_h
#define Print_h

#include <stddef.h>
#include <stdint.h>
#include <string.h>

class Print {
public:
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *data, size_t length)
    {
        size_t done = 0;
        while (done < length && write(data[done]))
            done++;
        return done;
    }
    size_t write(const char *data, size_t length) { return write(reinterpret_cast<const uint8_t *>(data), length); }
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    template <typename... Parts> size_t print(const Parts &...) { return 0; }
    template <typename... Parts> size_t println(const Parts &...) { return 0; }

    int getWriteError() { return write_error; }
    void clearWriteError() { write_error = 0; }

protected:
    void setWriteError(int error = 1) { write_error = error; }

private:
    int write_error = 0;
};

#endif
