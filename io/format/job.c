#include "io/format/job.h"

#include "graph/base/path.h"

#include <string.h>

bool ng_job_check_point(const NgFileJob *job, NgPlace place, NgVec3 point) {
    return ng_within_world(point) ||
           ng_fail_at(job->log, place,
                      "the point (%g, %g, %g) is not within %d m of the origin; check the units",
                      point.x, point.y, point.z, NG_MAX_COORDINATE);
}

const char *ng_job_companion(const NgFileJob *job, const char *name) {
    char *path = ng_format(job->scratch, "/%s/", ng_path_portable(job->scratch, name));
    if (path[1] == '/' || strchr(path, ':') || strstr(path, "/../")) {
        return NULL;
    }
    path[strlen(path) - 1] = '\0';
    return ng_path_join(job->arena, ng_path_folder(job->scratch, job->path), path + 1);
}
