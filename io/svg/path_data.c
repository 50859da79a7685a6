/* The grammar of a path's "d". */
#include "io/svg/tracer.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    char command;  /* the last one, in upper case */
    NgVec2 handle; /* its last control point, which a smooth curve mirrors */
} Previous;

/* How many numbers a command takes, or -1 if it is none. */
static int argument_count(char command) {
    static const char commands[] = "MLHVCSQTAZ";
    static const int counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    const char *found = command ? strchr(commands, command) : NULL;
    return found ? counts[found - commands] : -1;
}

static bool scan_arguments(const char **cursor, char command, double *values) {
    const char *at = *cursor;
    for (int i = 0, count = argument_count(command); i < count; i++) {
        if (command == 'A' && (i == 3 || i == 4)) {
            if (*at != '0' && *at != '1') {
                return false;
            }
            values[i] = *at++ - '0';
        } else if (!ng_svg_scan_number(&at, &values[i])) {
            return false;
        }
        at = ng_svg_skip_comma(at);
    }
    *cursor = at;
    return true;
}

static void quadratic_to(NgSvgTracer *tracer, NgVec2 handle, NgVec2 to) {
    ng_svg_cubic_to(tracer, ng_lerp2(tracer->at, handle, 2.0 / 3), ng_lerp2(to, handle, 2.0 / 3),
                    to);
}

static Previous trace(NgSvgTracer *tracer, char command, NgVec2 origin, const double *values,
                      Previous previous) {
    NgVec2 at = tracer->at;
    NgVec2 points[3];
    for (int i = 0; i < 3; i++) {
        points[i] = ng_add2(origin, (NgVec2){values[2 * i], values[2 * i + 1]});
    }
    bool smooth = previous.command && strchr(command == 'S' ? "CS" : "QT", previous.command);
    NgVec2 mirrored = smooth ? ng_add2(at, ng_sub2(at, previous.handle)) : at;
    switch (command) {
    case 'M':
        ng_svg_move_to(tracer, points[0]);
        break;
    case 'L':
        ng_svg_line_to(tracer, points[0]);
        break;
    case 'H':
        ng_svg_line_to(tracer, (NgVec2){points[0].x, at.y});
        break;
    case 'V':
        ng_svg_line_to(tracer, (NgVec2){at.x, origin.y + values[0]});
        break;
    case 'C':
        ng_svg_cubic_to(tracer, points[0], points[1], points[2]);
        return (Previous){command, points[1]};
    case 'S':
        ng_svg_cubic_to(tracer, mirrored, points[0], points[1]);
        break;
    case 'Q':
        quadratic_to(tracer, points[0], points[1]);
        break;
    case 'T':
        quadratic_to(tracer, mirrored, points[0]);
        return (Previous){command, mirrored};
    case 'A':
        ng_svg_arc_to(tracer,
                      (NgSvgArc){{values[0], values[1]}, values[2], values[3] != 0, values[4] != 0},
                      ng_add2(origin, (NgVec2){values[5], values[6]}));
        break;
    default:
        ng_svg_close(tracer);
    }
    return (Previous){command, points[0]};
}

const char *ng_svg_trace_path(NgSvgTracer *tracer, const char *data) {
    Previous previous = {0};
    char letter = '\0';
    while (*(data = ng_svg_skip_spaces(data)) && !tracer->reader->failed) {
        const char *start = data;
        if (isalpha((unsigned char)*data)) {
            letter = *data++;
        } else if (previous.command == 'M') {
            letter = letter == 'M' ? 'L' : 'l';
        } else if (previous.command == 'Z') {
            return start;
        }
        char command = (char)toupper((unsigned char)letter);
        double values[7] = {0};
        if (argument_count(command) < 0 || (!previous.command && command != 'M') ||
            !scan_arguments(&data, command, values)) {
            return start;
        }
        previous =
            trace(tracer, command, letter == command ? (NgVec2){0} : tracer->at, values, previous);
    }
    return NULL;
}
