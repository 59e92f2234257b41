/* The tables of containers, codecs and archives, and what follows from them. */
#include "core/media/archives/archive.h"
#include "core/media/compression/codec.h"
#include "core/media/containers/container.h"
#include "core/media/content/file_kinds.h"
#include "tests/media/fixture.h"

#include <string.h>

TEST(media_extension_lists_match_whole_words_in_any_case)
{
    CHECK(path_has_extension("a/b.IMG", "img|ima") && path_has_extension("b.ima", "img|ima"));
    CHECK(!path_has_extension("b.im", "img|ima") && !path_has_extension("b.imag", "img|ima"));
    CHECK(!path_has_extension("img", "img|ima") && !path_has_extension("b.", "img|ima"));
}

TEST(media_each_announced_extension_has_a_meaning)
{
    Path list = content_extensions();
    CHECK(strstr(list.text, "|edsk|"));
    for (char *extension = strtok(list.text, "|"); extension; extension = strtok(NULL, "|")) {
        const char *name = test_format("file.%s", extension);
        bool also_of_cpm = path_has_extension(name, "cqm|ana|do|po|cpm");
        CHECK(is_image_name(name) != also_of_cpm || codec_by_extension(name) ||
              archive_type_by_extension(name) || is_playlist_name(name) || kind_by_name(name) >= KIND_COM);
    }
    CHECK(is_image_name("disk.IMD.gz") && !is_image_name("notes.txt.gz"));
}

TEST(media_a_refusal_names_each_container)
{
    write_file("odd.img", "no disk has so few bytes", 24);
    for (size_t i = 0; container_at(i) != container_raw(); i++)
        expect_refusal("odd.img", container_at(i)->name);
}
