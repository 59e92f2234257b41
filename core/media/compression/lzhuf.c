#include "core/media/compression/lzhuf.h"

enum { SHORTEST_MATCH = 3, LONGEST_MATCH = 60, LITERALS = 256, MAX_WEIGHT = 0x8000 };
enum { MATCH_SYMBOLS = LONGEST_MATCH - SHORTEST_MATCH + 1, MAX_SYMBOLS = LITERALS + 1 + MATCH_SYMBOLS };

/* Nodes lie in order of weight, and the last is the root. `child` is the first of two neighbours, or `nodes`
 * plus a symbol. */
typedef struct Tree {
    uint32_t symbols, nodes;
    uint16_t weight[2 * MAX_SYMBOLS], child[2 * MAX_SYMBOLS], parent[3 * MAX_SYMBOLS];
} Tree;

static void adopt(Tree *tree, uint32_t node, uint16_t child)
{
    tree->child[node] = child;
    tree->parent[child] = (uint16_t)node;
    if (child < tree->nodes)
        tree->parent[child + 1] = (uint16_t)node;
}

/* Builds the branches over the leaves, which are the first nodes. */
static void join_leaves(Tree *tree)
{
    for (uint32_t first = 0, count = tree->symbols; count < tree->nodes; first += 2, count++) {
        uint16_t weight = (uint16_t)(tree->weight[first] + tree->weight[first + 1]);
        uint32_t place = count;
        for (; weight < tree->weight[place - 1]; place--) {
            tree->weight[place] = tree->weight[place - 1];
            tree->child[place] = tree->child[place - 1];
        }
        tree->weight[place] = weight;
        tree->child[place] = (uint16_t)first;
    }
    for (uint32_t node = 0; node < tree->nodes; node++)
        adopt(tree, node, tree->child[node]);
}

static void plant(Tree *tree, uint32_t symbols)
{
    tree->symbols = symbols;
    tree->nodes = 2 * symbols - 1;
    for (uint32_t symbol = 0; symbol < tree->symbols; symbol++) {
        tree->weight[symbol] = 1;
        tree->child[symbol] = (uint16_t)(tree->nodes + symbol);
    }
    tree->weight[tree->nodes] = UINT16_MAX;
    join_leaves(tree);
}

static void halve_weights(Tree *tree)
{
    for (uint32_t node = 0, leaves = 0; node < tree->nodes; node++) {
        if (tree->child[node] >= tree->nodes) {
            tree->weight[leaves] = (uint16_t)((tree->weight[node] + 1) / 2);
            tree->child[leaves++] = tree->child[node];
        }
    }
    join_leaves(tree);
}

static void count_symbol(Tree *tree, uint32_t symbol)
{
    if (tree->weight[tree->nodes - 1] == MAX_WEIGHT)
        halve_weights(tree);
    for (uint32_t node = tree->parent[tree->nodes + symbol];; node = tree->parent[node]) {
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
        if (node == tree->nodes - 1)
            return;
    }
}

static uint32_t take_symbol(Tree *tree, Bits *bits)
{
    uint32_t child = tree->child[tree->nodes - 1];
    while (child < tree->nodes)
        child = tree->child[child + bits_take_high(bits, 1)];
    count_symbol(tree, child - tree->nodes);
    return child - tree->nodes;
}

/* The high six bits of a distance have a fixed canonical code, with this many words of each length. */
static uint32_t take_distance(Bits *bits, uint32_t low_bits)
{
    static const uint8_t words_of_length[] = {0, 0, 1, 3, 8, 12, 24, 16};
    uint32_t code = 0, distance = 0;
    for (size_t length = 0; length < sizeof words_of_length; length++) {
        code = code << 1 | bits_take_high(bits, 1);
        if (code < words_of_length[length])
            break;
        code -= words_of_length[length];
        distance += words_of_length[length];
    }
    return ((distance + code) << low_bits | bits_take_high(bits, low_bits)) + 1;
}

static bool unpack(Bits *bits, bool has_end_mark, uint32_t low_distance_bits, Sink *sink)
{
    Tree tree;
    uint32_t first_match = LITERALS + (uint32_t)has_end_mark;
    plant(&tree, first_match + MATCH_SYMBOLS);
    while (bits->taken / 8 < bits->bytes.left && !sink_is_full(sink)) {
        uint32_t symbol = take_symbol(&tree, bits);
        if (symbol < LITERALS)
            sink_put(sink, (uint8_t)symbol);
        else if (symbol < first_match)
            return true;
        else
            sink_copy(sink, take_distance(bits, low_distance_bits), symbol - first_match + SHORTEST_MATCH,
                      ' ');
    }
    return false;
}

void lzhuf_unpack(Reader packed, size_t max, Buffer *unpacked)
{
    unpack(&(Bits){packed, 0}, false, 6, &(Sink){.bytes = unpacked, .max = max});
}

bool lzhuf_unpack_crlzh(Bits *bits, bool version_2, Sink *sink)
{
    return unpack(bits, true, version_2 ? 5 : 6, sink);
}
