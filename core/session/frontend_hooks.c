#include "core/session/frontend_hooks.h"

#include <stdarg.h>
#include <stdio.h>

void hooks_tell(const FrontendHooks *hooks, MessageLevel level, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!hooks->muted)
        hooks->tell(hooks->context, level, text);
}

bool hooks_is_shadow(const FrontendHooks *hooks)
{
    return hooks->is_shadow(hooks->context);
}
