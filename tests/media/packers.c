/* Those that use LZW are in packers_lzw.c. */
#include "tests/media/packers.h"

#include "core/media/compression/implode.h"
#include "tests/media/bit_writer.h"

enum { MARK = 0x90 };

void pack_runs(Reader plain, Buffer *out)
{
    for (size_t at = 0, length; at < plain.left; at += length) {
        uint8_t byte = plain.at[at];
        for (length = 1;
             byte != MARK && length < 255 && at + length < plain.left && plain.at[at + length] == byte;)
            length++;
        buffer_add_byte(out, byte);
        if (byte == MARK)
            buffer_add_byte(out, 0);
        else if (length > 1)
            buffer_add(out, (uint8_t[]){MARK, (uint8_t)length}, 2);
    }
}

/* The tree is a heap, whose leaves are the 257 symbols. */
void pack_squeeze(Reader plain, Buffer *out)
{
    enum { NODES = 256 };
    BitWriter bits = {out, 0};
    put_low(&bits, NODES, 16);
    for (uint32_t child = 1; child <= 2 * NODES; child++)
        put_low(&bits, child < NODES ? child : ~(child - NODES), 16);
    for (size_t at = 0; at <= plain.left; at++) {
        uint32_t path = NODES + 1U + (at < plain.left ? plain.at[at] : 256U);
        for (uint32_t step = path >= 512 ? 9 : 8; step--;)
            put_low(&bits, path >> step, 1);
    }
}

typedef struct Match {
    uint32_t length, distance;
} Match;

static Match find_match(Reader plain, size_t at, uint32_t longest, uint32_t farthest)
{
    Match best = {0, 0};
    for (uint32_t distance = 1; distance <= at && distance <= farthest && best.length < longest; distance++) {
        uint32_t length = 0;
        while (length < longest && at + length < plain.left &&
               plain.at[at + length] == plain.at[at + length - distance])
            length++;
        if (length > best.length)
            best = (Match){length, distance};
    }
    return best;
}

/* A byte's followers are the bytes just above it, and their number differs from byte to byte. */
static void put_by_followers(Reader matches, Buffer *out)
{
    BitWriter bits = {out, 0};
    for (uint32_t byte = 256; byte--;) {
        put_low(&bits, byte % 33, 6);
        for (uint32_t i = 0; i < byte % 33; i++)
            put_low(&bits, byte + i, 8);
    }
    for (size_t at = 0; at < matches.left; at++) {
        uint32_t last = at ? matches.at[at - 1] : 0, count = last % 33,
                 index = (uint8_t)(matches.at[at] - last);
        if (count)
            put_low(&bits, index >= count, 1);
        if (index < count)
            put_low(&bits, index, count > 16 ? 5 : count > 8 ? 4 : count > 4 ? 3 : count > 2 ? 2 : 1);
        else
            put_low(&bits, matches.at[at], 8);
    }
}

void pack_reduce(Reader plain, uint32_t factor, Buffer *out)
{
    Buffer matches = {0};
    uint32_t most = 255U >> factor;
    for (size_t at = 0; at < plain.left;) {
        Match match = find_match(plain, at, 3 + most + 255, 256U << factor);
        if (match.length < 4) {
            buffer_add(&matches, (uint8_t[]){plain.at[at], 0}, plain.at[at] == MARK ? 2 : 1);
            at++;
            continue;
        }
        uint32_t length = match.length - 3, distance = match.distance - 1;
        buffer_add_byte(&matches, MARK);
        buffer_add_byte(&matches,
                        (uint8_t)(distance / 256 << (8 - factor) | (length < most ? length : most)));
        if (length >= most)
            buffer_add_byte(&matches, (uint8_t)(length - most));
        buffer_add_byte(&matches, (uint8_t)distance);
        at += match.length;
    }
    put_by_followers(reader_of(&matches), out);
    buffer_free(&matches);
}

/* Of 2^width symbols, the first half have words of one bit more, the last quarter of one less. */
static void put_implode_code(BitWriter *bits, uint32_t width)
{
    uint32_t runs = (1U << width) / 16;
    put_low(bits, runs - 1, 8);
    for (uint32_t run = 0; run < runs; run++)
        put_low(bits, 0xF0 | (run < runs / 2 ? width : run < runs / 4 * 3 ? width - 1 : width - 2), 8);
}

static void put_implode_symbol(BitWriter *bits, uint32_t symbol, uint32_t width)
{
    uint32_t quarter = 1U << (width - 2), length = width + 1, word = 6 * quarter + symbol;
    if (symbol >= 3 * quarter) {
        length = width - 1;
        word = symbol - 3 * quarter;
    } else if (symbol >= 2 * quarter) {
        length = width;
        word = symbol;
    }
    while (length--)
        put_low(bits, ~word >> length, 1);
}

void pack_implode(Reader plain, uint32_t flags, Buffer *out)
{
    BitWriter bits = {out, 0};
    bool coded = flags & IMPLODE_CODED_LITERALS;
    uint32_t low = flags & IMPLODE_LARGE_WINDOW ? 7 : 6, shortest = coded ? 3 : 2;
    if (coded)
        put_implode_code(&bits, 8);
    put_implode_code(&bits, 6);
    put_implode_code(&bits, 6);
    for (size_t at = 0; at < plain.left;) {
        Match match = find_match(plain, at, shortest + 63 + 255, 64U << low);
        put_low(&bits, match.length < shortest, 1);
        if (match.length < shortest) {
            (coded ? put_implode_symbol : put_low)(&bits, plain.at[at++], 8);
            continue;
        }
        uint32_t length = match.length - shortest;
        put_low(&bits, match.distance - 1, low);
        put_implode_symbol(&bits, (match.distance - 1) >> low, 6);
        put_implode_symbol(&bits, length < 63 ? length : 63, 6);
        if (length >= 63)
            put_low(&bits, length - 63, 8);
        at += match.length;
    }
}

/* Nodes lie in order of weight, and a node trades places with the last of its weight before it gains any. */
typedef struct Coder {
    uint32_t nodes, weight[2 * 315], child[2 * 315]; /* a leaf's child is `nodes` plus its symbol */
    BitWriter bits;
} Coder;

static uint32_t node_over(const Coder *coder, uint32_t child)
{
    uint32_t node = 0;
    while (coder->child[node] != (child < coder->nodes ? child & ~1U : child))
        node++;
    return node;
}

static void put_symbol(Coder *coder, uint32_t symbol)
{
    uint32_t code = 0, length = 0, root = coder->nodes - 1;
    for (uint32_t node = node_over(coder, coder->nodes + symbol); node != root; node = node_over(coder, node))
        code |= (node & 1) << length++;
    put_high(&coder->bits, code, length);
    for (uint32_t node = coder->nodes + symbol; node != root;) {
        uint32_t first = node_over(coder, node), child = coder->child[first];
        for (node = first; node < root && coder->weight[node + 1] == coder->weight[first];)
            node++;
        coder->child[first] = coder->child[node];
        coder->child[node] = child;
        coder->weight[node]++;
    }
}

static void put_distance(BitWriter *bits, uint32_t distance, uint32_t low)
{
    static const struct {
        uint8_t first_value, first_code, length;
    } ranges[] = {{48, 0xF0, 8}, {24, 0x60, 7}, {12, 0x24, 6}, {4, 0x0A, 5}, {1, 0x02, 4}, {0, 0x00, 3}};
    size_t i = 0;
    while (distance >> low < ranges[i].first_value)
        i++;
    put_high(bits, ranges[i].first_code + (distance >> low) - ranges[i].first_value, ranges[i].length);
    put_high(bits, distance, low);
}

void pack_lzhuf(Reader plain, LzhufKind kind, Buffer *out)
{
    uint32_t symbols = kind == LZHUF_TELEDISK ? 314 : 315;
    Coder coder = {.nodes = 2 * symbols - 1, .bits = {out, 0}};
    for (uint32_t node = 0; node < coder.nodes; node++) {
        uint32_t child = coder.child[node] = node < symbols ? coder.nodes + node : 2 * (node - symbols);
        coder.weight[node] = node < symbols ? 1 : coder.weight[child] + coder.weight[child + 1];
    }
    for (size_t at = 0; at < plain.left;) {
        Match match = find_match(plain, at, 60, kind == LZHUF_TELEDISK ? 4000 : 1980);
        put_symbol(&coder, match.length < 3 ? plain.at[at] : symbols - 61 + match.length);
        if (match.length >= 3)
            put_distance(&coder.bits, match.distance - 1, kind == LZHUF_CRLZH_2 ? 5 : 6);
        at += match.length < 3 ? 1 : match.length;
    }
    if (kind != LZHUF_TELEDISK)
        put_symbol(&coder, 256);
}
