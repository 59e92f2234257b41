# For the NDK: ndk-build ZLIB_SOURCE=FOLDER LIBRETRO_CFLAGS=-IFOLDER, with absolute paths.
LOCAL_PATH := $(call my-dir)
SOURCE_ROOT := $(abspath $(LOCAL_PATH)/..)/
ZLIB_SOURCE ?= $(SOURCE_ROOT)build/zlib
include $(SOURCE_ROOT)Makefile.common

include $(CLEAR_VARS)
LOCAL_MODULE := warmboot_zlib
LOCAL_SRC_FILES := $(ZLIB_SOURCES)
LOCAL_CFLAGS := $(ZLIB_SOURCE_FLAGS) -fvisibility=hidden
include $(BUILD_STATIC_LIBRARY)

include $(CLEAR_VARS)
LOCAL_MODULE := retro
LOCAL_SRC_FILES := $(CORE_SOURCES)
LOCAL_CFLAGS := -std=c11 -I$(SOURCE_ROOT) $(LIBRETRO_CFLAGS) $(ZLIB_CFLAGS) $(MINIZIP_CFLAGS) -fvisibility=hidden
LOCAL_STATIC_LIBRARIES := warmboot_zlib
LOCAL_LDFLAGS := -Wl,--version-script=$(SOURCE_ROOT)link.T -Wl,-z,max-page-size=16384
include $(BUILD_SHARED_LIBRARY)
