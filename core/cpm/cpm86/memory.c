#include "core/cpm/cpm86/memory.h"

static uint32_t end_of(Cpm86Range range)
{
    return (uint32_t)range.base + range.length;
}

uint16_t cpm86_free_at(const Cpm86Memory *memory, uint16_t base)
{
    uint32_t end = end_of(memory->region);
    if (base < memory->region.base || base >= end)
        return 0;
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++) {
        Cpm86Range used = memory->areas[n].range;
        if (used.length == 0 || end_of(used) <= base)
            continue;
        if (used.base <= base)
            return 0;
        end = used.base < end ? used.base : end;
    }
    return (uint16_t)(end - base);
}

/* A gap follows an area, or else starts the region. Those that do not exist have a length of 0. */
enum { GAPS = CPM86_MAX_AREAS + 1 };

static Cpm86Range gap(const Cpm86Memory *memory, size_t n)
{
    if (n < CPM86_MAX_AREAS && memory->areas[n].range.length == 0)
        return (Cpm86Range){0, 0};
    uint16_t base = n < CPM86_MAX_AREAS ? (uint16_t)end_of(memory->areas[n].range) : memory->region.base;
    return (Cpm86Range){base, cpm86_free_at(memory, base)};
}

Cpm86Range cpm86_largest_free(const Cpm86Memory *memory)
{
    Cpm86Range largest = {0, 0};
    for (size_t n = 0; n < GAPS; n++) {
        Cpm86Range candidate = gap(memory, n);
        if (candidate.length > largest.length)
            largest = candidate;
    }
    return largest;
}

bool cpm86_allocate_at(Cpm86Memory *memory, Cpm86Range range, Cpm86Holder holder)
{
    if (range.length == 0 || range.length > cpm86_free_at(memory, range.base))
        return false;
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++) {
        if (memory->areas[n].range.length == 0) {
            memory->areas[n] = (Cpm86Area){range, holder};
            return true;
        }
    }
    return false;
}

bool cpm86_allocate(Cpm86Memory *memory, Cpm86Range *range, Cpm86Holder holder)
{
    Cpm86Range best = cpm86_largest_free(memory);
    for (size_t n = 0; n < GAPS; n++) {
        Cpm86Range candidate = gap(memory, n);
        if (candidate.length >= range->length && candidate.length < best.length)
            best = candidate;
    }
    Cpm86Range taken = {(uint16_t)(end_of(best) - range->length), range->length};
    if (best.length < range->length || !cpm86_allocate_at(memory, taken, holder))
        return false;
    *range = taken;
    return true;
}

bool cpm86_release(Cpm86Memory *memory, Cpm86Range range)
{
    for (size_t n = 0; n < CPM86_MAX_AREAS && range.length; n++) {
        Cpm86Range *area = &memory->areas[n].range;
        if (range.length > area->length || (range.base != area->base && end_of(range) != end_of(*area)))
            continue;
        if (range.base == area->base)
            area->base += range.length;
        area->length -= range.length;
        return true;
    }
    return false;
}

void cpm86_release_up_to(Cpm86Memory *memory, Cpm86Holder holder)
{
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++)
        if (memory->areas[n].holder <= holder)
            memory->areas[n] = (Cpm86Area){0};
}

void cpm86_make_resident(Cpm86Memory *memory)
{
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++)
        memory->areas[n].holder = CPM86_RESIDENT;
}

bool cpm86_has_residents(const Cpm86Memory *memory)
{
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++)
        if (memory->areas[n].range.length && memory->areas[n].holder == CPM86_RESIDENT)
            return true;
    return false;
}

void cpm86_memory_state(Cpm86Memory *memory, State *state)
{
    for (size_t n = 0; n < CPM86_MAX_AREAS; n++) {
        Cpm86Area *area = &memory->areas[n];
        state_u16(state, &area->range.base);
        state_u16(state, &area->range.length);
        area->holder = (Cpm86Holder)state_field(state, area->holder, CPM86_RESIDENT);
    }
}
