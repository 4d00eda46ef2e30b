// Go asks bcryptprimitives.dll for random bytes. Wine 8.0 has no such library, so test.sh gives it this one.
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return RtlGenRandom(data, size); }
