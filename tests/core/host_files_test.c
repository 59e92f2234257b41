#include "core/base/host_files.h"
#include "tests/support/test.h"

static bool list_three_folders(void *context, const char *folder, FolderVisitor visit, void *visitor)
{
    (void)context, (void)folder;
    visit(visitor, "user10", true);
    visit(visitor, "", true);
    visit(visitor, "user2", true);
    return true;
}

TEST(host_listing_is_in_natural_order_and_has_no_nameless_entry)
{
    Listing listing = host_list(&(HostFiles){.list = list_three_folders}, "saves", LIST_FOLDERS);
    CHECK_EQ(listing.count, 2);
    CHECK_TEXT(listing.names[0], "user2");
    CHECK_TEXT(listing.names[1], "user10");
    listing_free(&listing);
}
