#include "harness/engine/folders/settings.h"

#include <stdio.h>
#include <string.h>

#include "common/number.h"

const json_t *settings_of_option(const json_t *settings, const char *option)
{
    char key[64];
    snprintf(key, sizeof key, "%ss", option);
    for (char *dash; (dash = strchr(key, '-'));)
        *dash = '_';
    const json_t *list = json_object_get(settings, key);
    if (json_is_array(list))
        return list;
    key[strlen(key) - 1] = '\0';
    return json_object_get(settings, key);
}

static void put_item(text *out, const json_t *item)
{
    char digits[NUMBER_TEXT_SIZE];
    if (json_is_string(item))
        text_puts(out, json_string_value(item));
    else if (json_is_integer(item))
        text_printf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(item));
    else if (json_is_real(item))
        text_puts(out, number_format(json_real_value(item), digits));
}

void settings_put_value(text *out, const json_t *value)
{
    put_item(out, value);
    for (size_t k = 0; k < json_array_size(value); k++) {
        text_puts(out, k > 0 ? "," : "");
        put_item(out, json_array_get(value, k));
    }
}
