#ifndef TIDE_H
#define TIDE_H

typedef struct tide TIDE;

int tide_fetch(TIDE *handle, const char *harbour);
void tide_close(TIDE *handle);

#endif
