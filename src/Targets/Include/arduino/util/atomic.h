/* Nothing interrupts a target, so every block is atomic. */
#define ATOMIC_BLOCK(afterwards) for (int conform_once = 1; conform_once; conform_once = 0)
