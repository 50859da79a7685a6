/* Slurm is driven through `sbatch`, so its own environment variables (SBATCH_PARTITION,
 * SBATCH_TIMELIMIT and the rest) set everything about the job. The tasks must see this program,
 * the graph and the wedge's folder under the same paths. */
#include "graph/base/path.h"
#include "io/file/write.h"
#include "io/run/shell.h"
#include "io/wedge/wedge.h"

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static NgBytes job_script(NgArena *arena, const char *folder, NgTexts command, int tasks) {
    NgBuffer script = {.arena = arena};
    ng_buffer_print(&script, "#!/bin/sh\nexec > %s/\"$SLURM_ARRAY_TASK_ID.log\" 2>&1\nexec",
                    ng_shell_quoted(arena, folder));
    for (int i = 0; i < command.count; i++) {
        ng_buffer_print(&script, " %s", ng_shell_quoted(arena, command.items[i]));
    }
    ng_buffer_print(&script,
                    " --jobs \"${SLURM_CPUS_PER_TASK:-1}\" --shard \"$SLURM_ARRAY_TASK_ID/%d\"\n",
                    tasks);
    return ng_buffer_bytes(&script);
}

bool ng_wedge_submit(NgArena *arena, const NgWedge *wedge, NgTexts command, int tasks, NgLog *log) {
    const char *folder = ng_path_canonical(arena, ng_path_join(arena, wedge->folder, "slurm"));
    NgFiles files = {.arena = arena};
    ng_files_add_output(&files, ng_path_join(arena, folder, "job.sh"),
                        job_script(arena, folder, command, tasks));
    if (!ng_files_write(&files, log)) {
        return false;
    }
    const char *first_log = ng_path_join(arena, folder, "1.log");
    unlink(first_log);
    const char *words[] = {"sbatch",
                           "--wait",
                           "--job-name=nodegraph",
                           "--output=/dev/null",
                           ng_format(arena, "--array=1-%d", tasks),
                           files.outputs.items[0].path,
                           NULL};
    pid_t process = 0;
    int error = posix_spawnp(&process, words[0], NULL, NULL, (char *const *)words, environ);
    if (error != 0) {
        return ng_fail(
            log, "cannot run sbatch: %s; use a machine that has Slurm, or --shard on another farm",
            strerror(error));
    }
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    /* sbatch also fails when a task does; that shows in the records. */
    return status == 0 || access(first_log, F_OK) == 0 ||
           ng_fail(log, "Slurm did not run the job; see its message above, and set "
                        "SBATCH_PARTITION and the like");
}
