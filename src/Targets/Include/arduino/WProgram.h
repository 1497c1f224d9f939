/* The name that the core had before Arduino 1.0. */
#include <Arduino.h>
