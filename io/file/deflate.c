#include "io/file/deflate.h"

#include <libdeflate.h>

enum { EFFORT = 4 }; /* of libdeflate's 12; more costs much time and saves little */

NgBytes ng_zlib_compress(NgArena *arena, NgBytes plain) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(EFFORT);
    if (!compressor) {
        ng_out_of_memory();
    }
    size_t bound = libdeflate_zlib_compress_bound(compressor, plain.size);
    char *packed = NG_NEW(arena, char, bound);
    size_t size = libdeflate_zlib_compress(compressor, plain.data, plain.size, packed, bound);
    libdeflate_free_compressor(compressor);
    return (NgBytes){packed, size};
}
