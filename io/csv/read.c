/* Reads the rows twice: first to learn the decimal mark and what each column holds, so that one
 * cell can never be read in two ways, and then to store them. */
#include "io/csv/csv.h"
#include "io/csv/header.h"
#include "io/format/attributes.h"
#include "io/format/words.h"

#include <string.h>

/* What the cells of a column look like. */
typedef struct {
    int numbers, truths, texts;
    int gaps;        /* words such as "NA", which are unset among numbers */
    int quoted;      /* of the numbers and truths */
    bool padded;     /* a number such as 007, which is a code */
    int point_line;  /* of the first number with a decimal point, or 0 */
    int comma_line;  /* likewise with a comma */
    bool sure_comma; /* one of those cannot be a thousands separator */
    int text_line;
    NgDatumType type;
    int target; /* its column among the attributes */
} Survey;

typedef struct {
    const NgFileJob *job;
    NgCsvHeader header;
    Survey *surveys;
    int row_count;
    char mark;
    NgPoints *points;
} Reader;

typedef bool RowHandler(Reader *reader, const NgCsvCell *cells, int line);

static bool is_gap(NgBytes text) {
    return ng_is_word(text, "NA") || ng_is_word(text, "N/A") || ng_is_word(text, "#N/A") ||
           ng_is_word(text, "NaN") || ng_is_word(text, "null") || ng_is_word(text, "None") ||
           ng_is_word(text, "-");
}

static bool is_axis(const Reader *reader, int column) {
    const int *axes = reader->header.axes;
    return column == axes[0] || column == axes[1] || column == axes[2];
}

static bool for_each_row(Reader *reader, RowHandler *handle) {
    const NgFileJob *job = reader->job;
    NgCsvCursor cursor = reader->header.body;
    int width = reader->header.names.count;
    NgCsvCells cells = {0};
    while (cursor.rest.size > 0) {
        int line = cursor.line;
        if (!ng_csv_take_row(job->scratch, &cursor, &cells)) {
            return ng_fail_line(job, line,
                                "a quoted cell does not end properly; close it, and "
                                "double each quote inside it");
        }
        int used = cells.count;
        while (used > 0 && cells.items[used - 1].text.size == 0) {
            used--;
        }
        if (used > width) {
            return ng_fail_line(job, line,
                                "this row has %d cells, but the header names %d; put "
                                "quotes around cells that hold the delimiter",
                                used, width);
        }
        while (cells.count < width) {
            NG_PUSH(job->scratch, &cells, (NgCsvCell){{"", 0}, false});
        }
        if (used > 0 && !handle(reader, cells.items, line)) {
            return false;
        }
    }
    return true;
}

static void survey_number(Survey *survey, NgBytes text, int line) {
    const char *comma = memchr(text.data, ',', text.size);
    survey->numbers++;
    survey->padded = survey->padded || (text.size > 1 && text.data[0] == '0' &&
                                        text.data[1] >= '0' && text.data[1] <= '9');
    if (survey->point_line == 0 && memchr(text.data, '.', text.size)) {
        survey->point_line = line;
    }
    if (comma) {
        survey->comma_line = survey->comma_line ? survey->comma_line : line;
        survey->sure_comma =
            survey->sure_comma || text.data + text.size - comma != 4 || text.data[0] == '0';
    }
}

static bool survey_row(Reader *reader, const NgCsvCell *cells, int line) {
    for (int column = 0; column < reader->header.names.count; column++) {
        Survey *survey = &reader->surveys[column];
        NgBytes text = ng_trimmed(cells[column].text);
        double number = 0;
        if (ng_read_any_decimal(text, &number)) {
            survey_number(survey, text, line);
        } else if (ng_is_word(text, "true") || ng_is_word(text, "false")) {
            survey->truths++;
        } else {
            survey->gaps += is_gap(text);
            if (text.size > 0 && !is_gap(text) && survey->texts++ == 0) {
                survey->text_line = line;
            }
            continue;
        }
        survey->quoted += cells[column].quoted && !memchr(text.data, ',', text.size);
    }
    return ++reader->row_count <= NG_MAX_VERTICES ||
           ng_fail_line(reader->job, line, "there are more than %d points; split the file",
                        NG_MAX_VERTICES);
}

static NgDatumType type_of(const Reader *reader, int column) {
    const Survey *survey = &reader->surveys[column];
    /* Quotes mark text, unless the program that wrote the file quotes everything. */
    bool marked = survey->quoted > 0 && reader->surveys[reader->header.axes[0]].quoted == 0;
    if (is_axis(reader, column)) {
        return NG_DATUM_NUMBER;
    }
    if (survey->texts > 0 && survey->numbers > survey->texts && !marked) {
        ng_warn_line(reader->job, survey->text_line,
                     "the column \"%s\" is read as text, as this row has "
                     "no plain number in it; correct the cell if it is meant to be one",
                     reader->header.names.items[column]);
    }
    if (survey->texts > 0 || marked || survey->padded ||
        (survey->numbers > 0) == (survey->truths > 0)) {
        return NG_DATUM_TEXT;
    }
    return survey->numbers > 0 ? NG_DATUM_NUMBER : NG_DATUM_BOOLEAN;
}

static bool choose_mark(Reader *reader) {
    int point_line = 0;
    int comma_line = 0;
    bool sure = reader->header.body.delimiter == ';';
    for (int column = 0; column < reader->header.names.count; column++) {
        const Survey *survey = &reader->surveys[column];
        if (survey->type == NG_DATUM_NUMBER) {
            point_line = point_line ? point_line : survey->point_line;
            comma_line = comma_line ? comma_line : survey->comma_line;
            sure = sure || survey->sure_comma;
        }
    }
    reader->mark = comma_line ? ',' : '.';
    if (comma_line && point_line) {
        return ng_fail_line(reader->job, comma_line,
                            "a number here has a comma, and one on line %d a "
                            "point; use one decimal mark, and no thousands separators",
                            point_line);
    }
    return !comma_line || sure ||
           ng_fail_line(
               reader->job, comma_line,
               "the comma in a number here may mark decimals or "
               "thousands; save the file with decimal points, and no thousands separators");
}

static bool holds_numbers(const Survey *survey) {
    return survey->type == NG_DATUM_NUMBER ||
           survey->numbers + survey->truths + survey->texts + survey->gaps == 0;
}

/* The name of the vector that starts in this column, as in "scale.x", "scale.y", "scale.z". */
static const char *vector_name(const Reader *reader, int column) {
    NgTexts names = reader->header.names;
    if (column + 2 >= names.count || !ng_text_ends_with(names.items[column], ".x")) {
        return NULL;
    }
    NgArena *scratch = reader->job->scratch;
    const char *name = ng_text_slice(scratch, names.items[column], strlen(names.items[column]) - 2);
    for (int axis = 0; axis < 3; axis++) {
        if (!holds_numbers(&reader->surveys[column + axis]) ||
            !ng_text_equal(names.items[column + axis],
                           ng_format(scratch, "%s.%c", name, "xyz"[axis]))) {
            return NULL;
        }
    }
    return ng_texts_find(names, name) < 0 ? name : NULL;
}

static void add_columns(Reader *reader) {
    NgTable *table = &reader->points->attributes;
    for (int column = 0; column < reader->header.names.count; column++) {
        Survey *survey = &reader->surveys[column];
        const char *name = reader->header.names.items[column];
        const char *vector = vector_name(reader, column);
        bool blank = !*name && survey->numbers + survey->truths + survey->texts == 0;
        if (is_axis(reader, column) || blank) {
            survey->type = NG_DATUM_NULL;
            continue;
        }
        name = vector  ? vector
               : *name ? name
                       : ng_format(reader->job->scratch, "column_%d", column + 1);
        const NgColumn *target = ng_table_column(reader->job->arena, table, name);
        survey->target = (int)(target - table->columns.items);
        if (vector) {
            survey->type = NG_DATUM_VECTOR;
            survey[1].type = survey[2].type = NG_DATUM_NULL;
            column += 2;
        }
    }
}

static double cell_number(const Reader *reader, NgCsvCell cell, double fallback) {
    double number = 0;
    return ng_read_decimal(ng_trimmed(cell.text), reader->mark, &number) ? number : fallback;
}

static NgDatum read_entry(const Reader *reader, NgDatumType type, const NgCsvCell *cell) {
    if (type == NG_DATUM_TEXT) {
        return cell->text.size > 0 ||
                       (cell->quoted && reader->surveys[reader->header.axes[0]].quoted == 0)
                   ? ng_text(ng_csv_cell_text(reader->job->arena, *cell))
                   : NG_NULL;
    }
    if (type == NG_DATUM_BOOLEAN) {
        NgBytes text = ng_trimmed(cell->text);
        return text.size == 0 || is_gap(text) ? NG_NULL : ng_boolean(ng_is_word(text, "true"));
    }
    double number = cell_number(reader, *cell, NAN);
    if (type == NG_DATUM_NUMBER || isnan(number)) {
        return ng_number(number);
    }
    return ng_vector(
        (NgVec3){number, cell_number(reader, cell[1], 0), cell_number(reader, cell[2], 0)});
}

static bool store_row(Reader *reader, const NgCsvCell *cells, int line) {
    const NgFileJob *job = reader->job;
    double place[3] = {0};
    for (int axis = 0; axis < 3; axis++) {
        int column = reader->header.axes[axis];
        if (column < 0 || (axis == 2 && cells[column].text.size == 0)) {
            continue;
        }
        place[axis] = cell_number(reader, cells[column], NAN);
        if (isnan(place[axis])) {
            return ng_fail_line(
                job, line, "%c cannot be \"%s\"; give a plain number in meters, or remove the row",
                "xyz"[axis], ng_excerpt(job->scratch, cells[column].text));
        }
    }
    NgVec3 point = {place[0], place[1], place[2]};
    int row = NG_PUSH(job->arena, &reader->points->positions, point);
    for (int column = 0; column < reader->header.names.count; column++) {
        const Survey *survey = &reader->surveys[column];
        if (survey->type != NG_DATUM_NULL) {
            ng_column_set(job->arena, &reader->points->attributes.columns.items[survey->target],
                          row, read_entry(reader, survey->type, &cells[column]));
        }
    }
    return ng_job_check_point(job, (NgPlace){job->path, line, 0}, point);
}

bool ng_csv_read(const NgFileJob *job, NgBytes text, NgPoints *points) {
    Reader reader = {.job = job, .points = points};
    if (!ng_csv_find_header(job, text, &reader.header)) {
        return false;
    }
    int width = reader.header.names.count;
    reader.surveys = NG_NEW(job->scratch, Survey, width);
    if (!for_each_row(&reader, survey_row) ||
        !ng_attributes_fit(job, (NgPlace){.file = job->path}, width, reader.row_count)) {
        return false;
    }
    for (int column = 0; column < width; column++) {
        reader.surveys[column].type = type_of(&reader, column);
    }
    if (!choose_mark(&reader)) {
        return false;
    }
    add_columns(&reader);
    if (!for_each_row(&reader, store_row)) {
        return false;
    }
    ng_attributes_restore_colors(job->arena, &points->attributes);
    return true;
}
