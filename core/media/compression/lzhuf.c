#include "core/media/compression/lzhuf.h"

#include <string.h>

enum { WINDOW = 4096, SHORTEST_MATCH = 3, LONGEST_MATCH = 60, LITERALS = 256, LOW_DISTANCE_BITS = 6 };
enum { SYMBOLS = LITERALS + LONGEST_MATCH - SHORTEST_MATCH + 1, NODES = 2 * SYMBOLS - 1, ROOT = NODES - 1 };
enum { MAX_WEIGHT = 0x8000 };

/* Nodes lie in order of weight. `child` is the first of two neighbours, or NODES plus a symbol. */
typedef struct Tree {
    uint16_t weight[NODES + 1], child[NODES], parent[NODES + SYMBOLS];
} Tree;

typedef struct Bits {
    Reader bytes;
    size_t taken;
} Bits;

static uint32_t take_bit(Bits *bits)
{
    size_t at = bits->taken++;
    return at / 8 < bits->bytes.left ? bits->bytes.at[at / 8] >> (7 - at % 8) & 1U : 0;
}

static void adopt(Tree *tree, uint32_t node, uint16_t child)
{
    tree->child[node] = child;
    tree->parent[child] = (uint16_t)node;
    if (child < NODES)
        tree->parent[child + 1] = (uint16_t)node;
}

/* Builds the branches over the leaves, which are the first nodes. */
static void join_leaves(Tree *tree)
{
    for (uint32_t first = 0, count = SYMBOLS; count < NODES; first += 2, count++) {
        uint16_t weight = (uint16_t)(tree->weight[first] + tree->weight[first + 1]);
        uint32_t place = count;
        for (; weight < tree->weight[place - 1]; place--) {
            tree->weight[place] = tree->weight[place - 1];
            tree->child[place] = tree->child[place - 1];
        }
        tree->weight[place] = weight;
        tree->child[place] = (uint16_t)first;
    }
    for (uint32_t node = 0; node < NODES; node++)
        adopt(tree, node, tree->child[node]);
}

static void plant(Tree *tree)
{
    for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++) {
        tree->weight[symbol] = 1;
        tree->child[symbol] = (uint16_t)(NODES + symbol);
    }
    tree->weight[NODES] = UINT16_MAX;
    join_leaves(tree);
}

static void halve_weights(Tree *tree)
{
    for (uint32_t node = 0, leaves = 0; node < NODES; node++) {
        if (tree->child[node] >= NODES) {
            tree->weight[leaves] = (uint16_t)((tree->weight[node] + 1) / 2);
            tree->child[leaves++] = tree->child[node];
        }
    }
    join_leaves(tree);
}

static void count_symbol(Tree *tree, uint32_t symbol)
{
    if (tree->weight[ROOT] == MAX_WEIGHT)
        halve_weights(tree);
    for (uint32_t node = tree->parent[NODES + symbol];; node = tree->parent[node]) {
        uint16_t weight = ++tree->weight[node];
        uint32_t last = node;
        while (weight > tree->weight[last + 1])
            last++;
        if (last != node) {
            uint16_t moved = tree->child[node];
            tree->weight[node] = tree->weight[last];
            tree->weight[last] = weight;
            adopt(tree, node, tree->child[last]);
            adopt(tree, last, moved);
            node = last;
        }
        if (node == ROOT)
            return;
    }
}

static uint32_t take_symbol(Tree *tree, Bits *bits)
{
    uint32_t child = tree->child[ROOT];
    while (child < NODES)
        child = tree->child[child + take_bit(bits)];
    count_symbol(tree, child - NODES);
    return child - NODES;
}

/* The high six bits of a distance have a fixed canonical code, with this many words of each length. */
static uint32_t take_distance(Bits *bits)
{
    static const uint8_t words_of_length[] = {0, 0, 1, 3, 8, 12, 24, 16};
    uint32_t code = 0, distance = 0;
    for (size_t length = 0; length < sizeof words_of_length; length++) {
        code = code << 1 | take_bit(bits);
        if (code < words_of_length[length])
            break;
        code -= words_of_length[length];
        distance += words_of_length[length];
    }
    distance += code;
    for (int i = 0; i < LOW_DISTANCE_BITS; i++)
        distance = distance << 1 | take_bit(bits);
    return distance + 1;
}

void lzhuf_unpack(Reader packed, size_t max, Buffer *unpacked)
{
    Tree tree;
    plant(&tree);
    Bits bits = {packed, 0};
    while (bits.taken / 8 < packed.left && unpacked->size < max) {
        uint32_t symbol = take_symbol(&tree, &bits);
        if (symbol < LITERALS) {
            buffer_add_byte(unpacked, (uint8_t)symbol);
            continue;
        }
        size_t distance = take_distance(&bits), at = unpacked->size;
        if (!buffer_extend(unpacked, symbol - LITERALS + SHORTEST_MATCH))
            return;
        for (; at < unpacked->size; at++) /* the window starts out as spaces */
            unpacked->bytes[at] = distance <= at ? unpacked->bytes[at - distance] : ' ';
    }
}
