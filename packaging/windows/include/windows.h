// Qt's OpenGL headers include windows.h. This one comes first in the window's search path, and takes back the
// macros that are ordinary words in ArcMend.
#pragma once
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include_next <windows.h>
#undef near
#undef far
#undef small
#undef NEAR
#undef FAR
#define NEAR
#define FAR
