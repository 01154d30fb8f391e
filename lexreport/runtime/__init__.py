"""How work is run: the cache, the thread map, the process pool, progress and compiling."""
