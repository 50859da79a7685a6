#include "nodes/plan/svg_import/tag_parser.h"

#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/data/vocabulary.h"
#include "io/svg/values.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { WORD_BYTES = 24 }; /* more than any word of the vocabulary takes */

static const char *const flags[] = {"bottomless", "nowalls", "walls",  "roof",   "stairs",
                                    "spawn",      "light",   "hollow", "ignore", NULL};
static const char *const length_keys[] = {"height", "base", "ground", "sill", "bevel",
                                          "wall",   "slab", "lift",   NULL};
static const char *const text_keys[] = {"profile", "edge", "name", "layer", "up", NULL};
static const char *const portal_words[] = {"door", "window", NULL};

typedef struct {
    NgArena *arena;
    NgTagSource source;
    NgTags tags;
    NgBuffer name;
} Parser;

#define WARN(parser, ...)                                                                         \
    ((parser)->source.log ? ng_warn_at((parser)->source.log, (parser)->source.place, __VA_ARGS__) \
                          : (void)0)

/* The text in lower case, without what separates the words of "Roof connector" or "no_walls". */
static void squeeze(const char *text, char *letters, size_t size) {
    size_t length = 0;
    for (; *text && length + 1 < size; text++) {
        if (length == 0 || !strchr(" -_", *text) || !text[1]) {
            letters[length++] = (char)tolower((unsigned char)*text);
        }
    }
    letters[length] = '\0';
}

static int kind_of_letters(const char *letters) {
    return strcmp(letters, "roofconnector") == 0    ? NG_KIND_ROOF_CONNECTOR
           : strcmp(letters, "wallconnector") == 0  ? NG_KIND_WALL_CONNECTOR
           : strcmp(letters, "floorconnector") == 0 ? NG_KIND_FLOOR
                                                    : ng_kind_from_name(letters);
}

int ng_kind_of_layer(const char *name) {
    char letters[WORD_BYTES];
    squeeze(name, letters, sizeof letters);
    /* A layer of "Floors" holds the floors of rooms, not walkways. */
    if (ng_text_ends_with(letters, "s") && strcmp(letters, "floors") != 0) {
        letters[strlen(letters) - 1] = '\0';
    }
    return kind_of_letters(letters);
}

/* Undoes what keyboards and typesetting do to plain signs; a line break becomes ";". */
static char *plain_text(NgArena *arena, const char *text) {
    static const char *const replacements[][2] = {
        {"\u2212", "-"}, {"\u2010", "-"}, {"\u2011", "-"},  {"\u2012", "-"},  {"\uFF0D", "-"},
        {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "},  {"\u2007", " "},  {"\u2009", " "},
        {"\u202F", " "}, {"\u3000", " "}, {"\u200B", ""},   {"\u200E", ""},   {"\uFEFF", ""},
        {"\u00AD", ""},  {"\u2028", ";"}, {"\u2029", ";"},  {"\uFF1B", ";"},  {"\u037E", ";"},
        {"\uFF20", "@"}, {"\uFF1D", "="}, {"\uFB01", "fi"}, {"\uFB02", "fl"}, {"\uFF10", "0"},
        {"\uFF11", "1"}, {"\uFF12", "2"}, {"\uFF13", "3"},  {"\uFF14", "4"},  {"\uFF15", "5"},
        {"\uFF16", "6"}, {"\uFF17", "7"}, {"\uFF18", "8"},  {"\uFF19", "9"},  {"\uFF0E", "."},
    };
    char *plain = NG_NEW(arena, char, strlen(text) + 1);
    for (char *end = plain; *text;) {
        int found = (unsigned char)*text < 0x80 ? NG_COUNT(replacements) : 0;
        while (found < NG_COUNT(replacements) &&
               !ng_text_starts_with(text, replacements[found][0])) {
            found++;
        }
        if (found < NG_COUNT(replacements)) {
            end = stpcpy(end, replacements[found][1]);
            text += strlen(replacements[found][0]);
        } else {
            *end++ = *text == '\n' || *text == '\r' ? ';' : *text == '\t' ? ' ' : *text;
            text++;
        }
    }
    return plain;
}

/* Scans "4", "2,5" or "- 1". There is no exponent: "2E1" is a room's number. */
static bool scan_decimal(const char **cursor, double *number) {
    const char *at = *cursor;
    bool negative = ng_svg_scan_word(&at, "-") || ng_svg_scan_word(&at, "\u2013") ||
                    ng_svg_scan_word(&at, "\u2014");
    if (!negative) {
        ng_svg_scan_word(&at, "+");
    }
    at = ng_svg_skip_spaces(at);
    char digits[32] = {0};
    size_t length = strspn(at, "0123456789.,");
    for (size_t i = 0; i < length && length < sizeof digits; i++) {
        digits[i] = at[i] == ',' ? '.' : at[i];
    }
    const char *end = digits;
    if (!ng_svg_scan_number(&end, number) || *end || !isdigit((unsigned char)end[-1])) {
        return false;
    }
    *number = negative ? 0 - *number : *number;
    *cursor = at + length;
    return true;
}

static bool parse_meters(const char *text, double *meters) {
    if (!scan_decimal(&text, meters)) {
        return false;
    }
    *meters /= ng_svg_is_word(text, "cm") ? 100 : ng_svg_is_word(text, "mm") ? 1000 : 1;
    return fabs(*meters) <= NG_MAX_COORDINATE &&
           (!*text || ng_svg_is_word(text, "m") || ng_svg_is_word(text, "cm") ||
            ng_svg_is_word(text, "mm"));
}

/* The word in the list that `word` is a slip of, or NULL. Plurals and numbered names are no slips.
 */
static const char *slip_of(const char *const *list, const char *word) {
    size_t length = strlen(word);
    for (; length >= 3 && length < 20 && *list; list++) {
        size_t known = strlen(*list);
        bool extends = length > known && strncasecmp(word, *list, known) == 0 &&
                       (!isalpha((unsigned char)word[length - 1]) ||
                        tolower((unsigned char)word[known]) == 's');
        if (tolower((unsigned char)word[0]) == (*list)[0] && !extends &&
            ng_edit_distance(*list, word) <= (known >= 9 ? 2 : 1)) {
            return *list;
        }
    }
    return NULL;
}

static NgDatum free_value(const char *text) {
    double number;
    const char *end = text;
    if (scan_decimal(&end, &number) && !*end) {
        return ng_number(number);
    }
    bool is_true = ng_svg_is_word(text, "true");
    return is_true || ng_svg_is_word(text, "false") ? ng_boolean(is_true) : ng_text(text);
}

/* Null, and what it should have been, for a value that does not suit a key with a meaning. */
static NgDatum value_for(const char *key, const char *text, const char **wanted) {
    double meters;
    NgVec3 color;
    if (ng_text_index(length_keys, key) >= 0) {
        *wanted = "a length in meters";
        return parse_meters(text, &meters) ? ng_number(meters) : NG_NULL;
    }
    if (strcmp(key, "kind") == 0) {
        int kind = ng_kind_of_layer(text);
        *wanted = "a kind such as room, solid, portal, floor or ramp";
        return ng_text(kind < 0 ? NULL : ng_kind_names[kind]);
    }
    if (strcmp(key, "color") == 0) {
        *wanted = "a color such as #ff8800";
        return ng_color_parse(text, &color) ? ng_color(color) : NG_NULL;
    }
    if (strcmp(key, "light") == 0 && free_value(text).type == NG_DATUM_NUMBER) {
        return free_value(text);
    }
    if (ng_text_index(flags, key) >= 0) {
        static const char *const answers[] = {"false", "true", "no", "yes", "0", "1", "off", "on"};
        *wanted = "true or false";
        for (int i = 0; i < NG_COUNT(answers); i++) {
            if (ng_svg_is_word(text, answers[i])) {
                return ng_boolean(i % 2);
            }
        }
        return NG_NULL;
    }
    *wanted = "a value";
    return !*text ? NG_NULL : ng_text_index(text_keys, key) >= 0 ? ng_text(text) : free_value(text);
}

static bool parse_assignment(Parser *parser, const char *piece, NgTag *tag) {
    const char *sign = strchr(piece, '=');
    char *key = sign ? ng_svg_trimmed(parser->arena, piece, sign) : NULL;
    if (!key || !key[0] || isdigit((unsigned char)key[0]) || strpbrk(key, " @\"'<>(),")) {
        return false;
    }
    ng_text_to_lower(key);
    char *text = ng_svg_trimmed(parser->arena, sign + 1, sign + strlen(sign));
    if (strcmp(key, "up") == 0) {
        ng_text_to_lower(text);
    }
    const char *wanted = NULL;
    *tag = (NgTag){key, value_for(key, text, &wanted)};
    const char *meant = slip_of(length_keys, key);
    meant = meant ? meant : slip_of((const char *const[]){"profile", "edge", NULL}, key);
    if (tag->value.type == NG_DATUM_NULL) {
        WARN(parser, "the tag \"%s\" is passed over; write %s after the \"=\"", piece, wanted);
    } else if (meant && strcmp(meant, key) != 0 && ng_text_index(flags, key) < 0) {
        WARN(parser, "\"%s\" is read as an attribute of your own; did you mean \"%s\"?", key,
             meant);
    }
    return true;
}

static bool parse_tag(Parser *parser, const char *piece, NgTag *tag) {
    double meters;
    if (parse_meters(piece + (piece[0] == '@'), &meters)) {
        *tag = (NgTag){piece[0] == '@' ? "base" : "height", ng_number(meters)};
        return true;
    }
    char letters[WORD_BYTES];
    squeeze(piece, letters, sizeof letters);
    int flag = ng_text_index(flags, letters);
    int kind = kind_of_letters(letters);
    if (flag >= 0 || kind >= 0) {
        *tag = flag >= 0 ? (NgTag){flags[flag], ng_boolean(true)}
                         : (NgTag){"kind", ng_text(ng_kind_names[kind])};
        return true;
    }
    return parse_assignment(parser, piece, tag);
}

/* Whether a piece such as "Hall, 6, roof" or "6 roof" has tags that lack their semicolons. Without
 * commas all its words must be tags; "Stairs 2" is a name. */
static bool runs_tags_together(NgArena *arena, const char *piece) {
    bool listed = strstr(piece, ", ") || strpbrk(piece, ":/|");
    int numbers = 0;
    int words = 0;
    int others = 0;
    for (const char *at = piece; *(at += strspn(at, " ,:/|"));) {
        size_t length = strcspn(at, " ,:/|");
        NgTag tag;
        bool is_tag = parse_tag(&(Parser){.arena = arena}, ng_text_slice(arena, at, length), &tag);
        bool is_number = is_tag && tag.value.type == NG_DATUM_NUMBER;
        numbers += is_number;
        words += is_tag && !is_number &&
                 !ng_text_equal(tag.value.type == NG_DATUM_TEXT ? tag.value.text : NULL, "room");
        others += !is_tag;
        at += length;
    }
    bool is_name = !listed && (others > 0 || (isalpha((unsigned char)piece[0]) && words == 1));
    return words > 0 && numbers + words > 1 && !is_name;
}

static bool is_in_feet(const char *piece) {
    double feet;
    return scan_decimal(&piece, &feet) &&
           (ng_svg_is_word(piece, "ft") || ng_svg_is_word(piece, "'"));
}

static void warn_of_near_miss(Parser *parser, const char *piece) {
    static const char *const plain_words[] = {"wall",  "well",  "wells", "root",  "rook",   "stars",
                                              "flood", "flour", "sold",  "widow", "hallow", NULL};
    char letters[WORD_BYTES];
    squeeze(piece, letters, sizeof letters);
    const char *meant = slip_of(flags, piece);
    meant = meant ? meant : slip_of(ng_kind_names, piece);
    meant = meant ? meant : slip_of(portal_words, piece);
    const char *digits = piece + strspn(piece, "+-");
    if (meant && ng_text_index(plain_words, letters) < 0) {
        WARN(parser, "\"%s\" is no tag and is read as a name; did you mean \"%s\"?", piece, meant);
    } else if (piece[0] == '@' ||
               (strstr(digits, "..") && !digits[strspn(digits, "0123456789.")])) {
        WARN(parser,
             "\"%s\" is no tag and is read as a name; write a height as 2.5 and a start as @2.5",
             piece);
    } else if (runs_tags_together(parser->arena, piece)) {
        WARN(parser, "\"%s\" is read as a name; if it holds tags, part them with \";\"", piece);
    } else if (is_in_feet(piece)) {
        WARN(parser, "\"%s\" is no tag and is read as a name; write a height in meters", piece);
    }
}

static void add_tag(Parser *parser, NgTag tag) {
    NgDatum earlier = ng_tags_get(parser->tags, tag.key);
    if (tag.value.type == NG_DATUM_NULL) {
        return;
    }
    if (earlier.type != NG_DATUM_NULL && !ng_datum_equal(earlier, tag.value)) {
        WARN(parser, "%s is given twice, and the last counts; remove one", tag.key);
    }
    ng_tags_set(parser->arena, &parser->tags, tag.key, tag.value);
}

/* Takes a piece such as "@2 4" or "3 roof", all of whose words are tags. "Room 4" is a name. */
static bool parse_words(Parser *parser, const char *piece) {
    enum { MOST_WORDS = 8 };
    NgTag tags[MOST_WORDS];
    int count = 0;
    Parser quiet = {.arena = parser->arena};
    bool marked = parser->source.loose || strpbrk(piece, "@=");
    for (const char *at = piece; marked && *(at = ng_svg_skip_spaces(at)); count++) {
        size_t length = strcspn(at, " ");
        if (count == MOST_WORDS ||
            !parse_tag(&quiet, ng_text_slice(parser->arena, at, length), &tags[count]) ||
            tags[count].value.type == NG_DATUM_NULL) {
            return false;
        }
        at += length;
    }
    if (count < 2 || (count == 2 && isalpha((unsigned char)piece[0]) && !strpbrk(piece, "@="))) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        add_tag(parser, tags[i]);
    }
    return true;
}

static bool parse_tags(Parser *parser, const char *piece) {
    NgTag tag;
    if (strchr(piece, ' ') && parse_words(parser, piece)) {
        return true;
    }
    if (!parse_tag(parser, piece, &tag)) {
        return false;
    }
    add_tag(parser, tag);
    return true;
}

static void parse_piece(Parser *parser, const char *piece) {
    if (!piece[0] || (!parser->source.names_only && parse_tags(parser, piece))) {
        return;
    }
    if (!parser->source.names_only) {
        /* "Upper @4.2" needs no semicolon. Sketch writes the space as a hyphen. */
        const char *mark = strchr(piece, '@');
        if (mark && mark > piece && strchr(" -_", mark[-1]) && parse_tags(parser, mark)) {
            piece = ng_svg_trimmed(parser->arena, piece, mark - 1);
        } else if (parser->source.log) {
            warn_of_near_miss(parser, piece);
        }
    }
    ng_buffer_add_text(&parser->name, parser->name.size > 0 ? " " : "");
    ng_buffer_add_text(&parser->name, piece);
}

NgTags ng_tags_parse(NgArena *arena, const char *text, NgTagSource source) {
    Parser parser = {.arena = arena, .source = source, .name = {.arena = arena}};
    if (text && strnlen(text, NG_MAX_TAG_BYTES) == NG_MAX_TAG_BYTES) {
        WARN(&parser,
             "a text or name is longer than the limit of %d bytes, and is passed over; shorten it",
             NG_MAX_TAG_BYTES);
        return parser.tags;
    }
    for (const char *at = text ? plain_text(arena, text) : ""; *at;) {
        const char *end = at + strcspn(at, ";");
        parse_piece(&parser, ng_svg_trimmed(arena, at, end));
        at = end + (*end == ';');
    }
    if (parser.name.size > 0 && ng_tags_get(parser.tags, "name").type == NG_DATUM_NULL) {
        ng_tags_set(arena, &parser.tags, "name", ng_text(ng_buffer_text(&parser.name)));
    }
    return parser.tags;
}
