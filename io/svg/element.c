/* Looking things up in the tree of xml.h. */
#include "io/svg/xml.h"

#include <string.h>

const char *ng_svg_attribute(const NgSvgElement *element, const char *name) {
    for (int i = 0; i < element->attribute_count; i++) {
        const NgSvgAttribute *attribute = &element->attributes[i];
        if (attribute->name[0] == name[0] && strcmp(attribute->name, name) == 0) {
            return attribute->value;
        }
    }
    return NULL;
}

const NgSvgElement *ng_svg_child(const NgSvgElement *element, NgSvgTag tag) {
    const NgSvgElement *child = element->children;
    while (child && child->tag != tag) {
        child = child->next;
    }
    return child;
}

const char *ng_svg_content(NgArena *arena, const NgSvgElement *element) {
    const NgSvgElement *first = element->children;
    if (first && first->tag == NG_SVG_CHARACTERS && !first->next) {
        return first->name;
    }
    NgBuffer content = {.arena = arena};
    for (const NgSvgElement *child = first; child; child = child->next) {
        if (child->tag == NG_SVG_CHARACTERS) {
            ng_buffer_add_text(&content, child->name);
        }
    }
    return ng_buffer_text(&content);
}

const NgSvgElement *ng_svg_find(const NgSvgDocument *document, const char *id) {
    int index = ng_names_find(&document->ids, id);
    return index < 0 ? NULL : document->by_id.items[index];
}
