package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.Places;

/** The launcher's script, around a stand-in for Java that prints its flags, on stand-ins for /proc and /sys. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    /** When asked to list its classes it runs $TRAINING, which may write to the file $list. An archive is a copy of that. */
    private static final String JAVA = """
        #!/bin/sh
        for flag; do
            case $flag in
                -XX:DumpLoadedClassList=*) list=${flag#*=}; echo >> "$0.trainings"; eval "$TRAINING"; exit ;;
                -XX:SharedClassListFile=*) list=${flag#*=} ;;
                -XX:SharedArchiveFile=*) [ -z "$list" ] || exec cp "$list" "${flag#*=}" ;;
            esac
        done
        printf '%s\\n' "$@"
        """;

    private static final String WRITE = "echo classes > \"$list\"";
    private static final String PARALLEL = "-XX:+UseParallelGC";

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>(Map.of("TRAINING", WRITE));

    @BeforeEach
    void install() throws IOException {
        write("quadrant.jar", "");
        Files.setLastModifiedTime(folder.resolve("quadrant.jar"), FileTime.fromMillis(0));
        write("estimated.tre", "");
        write("bin/java", JAVA);
        assertThat(folder.resolve("bin/java").toFile().setExecutable(true)).isTrue();
        write(
                "run.sh",
                "set -eu; jar=quadrant.jar examples=. archives=cache\n"
                        + Files.readString(Places.project().resolve("cli/src/launcher/run.sh"))
                                .replace("/proc/", "proc/")
                                .replace("/sys/", "sys/"));
        write("proc/meminfo", "MemTotal:       67108864 kB\nMemFree: 1 kB\n");
        write("proc/self/cgroup", "1:name=systemd:/other\n0::/slurm/job 7/step/task\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"QUADRANT_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void leavesTheCollectorAndTheHeapsShareToWhoeverChoseThem(String variable) throws Exception {
        environment.put(variable, "-Dmail=me@home -XX:+UseGCOverheadLimit");
        assertThat(launch()).contains(PARALLEL, "-XX:MaxRAMPercentage=75");
        for (String choice : List.of("-XX:+UseG1GC", "-Da=b \"-XX:+UseZGC\"", "-XX:VMOptionsFile=flags", "@flags")) {
            environment.put(variable, choice);
            assertThat(launch()).doesNotContain(PARALLEL).noneMatch(flag -> flag.contains("NewSize"));
        }
        environment.put(variable, "-XX:MaxRAMPercentage=20");
        assertThat(launch()).contains(PARALLEL).doesNotContain("-XX:MaxRAMPercentage=75");
    }

    @Test
    void theJvmKeepsToTheThreadsOfAstersFlagAlone() throws Exception {
        assertThat(launch("wastral", "-t", "3", "genes.tre")).contains("-XX:ActiveProcessorCount=3");
        assertThat(launch("astral", "-t", "3")).noneMatch(flag -> flag.contains("ActiveProcessorCount"));
    }

    @Test
    void theDropInTakesACollectorAmongItsArguments() throws Exception {
        assertThat(launch("astral", "-XX:+UseSerialGC", "-i", "genes.tre"))
                .doesNotContain(PARALLEL)
                .containsSubsequence("-XX:+UseSerialGC", "-jar");
        assertThat(launch("astral", "-XX:+UseParallelGC")).doesNotContain("-XX:-UseParallelGC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exit 1", WRITE + "; exit 70"})
    void aFailedFirstLaunchLeavesNoArchiveAndTheNextMakesIt(String failure) throws Exception {
        environment.put("TRAINING", failure);
        assertThat(launch()).noneMatch(flag -> flag.contains("SharedArchiveFile"));
        assertThat(folder.resolve("cache")).isEmptyDirectory();
        environment.put("TRAINING", WRITE);
        assertThat(launch()).anyMatch(flag -> flag.contains("SharedArchiveFile"));
        launch();
        assertThat(folder.resolve("bin/java.trainings")).hasSize(2);
    }

    @Test
    void aJvmThatMakesNoArchiveIsAskedAgainOnlyMuchLater() throws Exception {
        environment.put("TRAINING", "true");
        launch();
        environment.put("TRAINING", WRITE);
        assertThat(launch()).noneMatch(flag -> flag.contains("SharedArchiveFile"));
        Files.setLastModifiedTime(
                folder.resolve("cache").toFile().listFiles()[0].toPath(), FileTime.fromMillis(1_000_000));
        assertThat(launch()).anyMatch(flag -> flag.contains("SharedArchiveFile"));
    }

    @Test
    void aLongRunsYoungGenerationFollowsItsThreadsWhereTheHeapHasRoom() throws Exception {
        assertThat(launch("infer", "--effort=2", "--threads", "3")).contains("-XX:MaxNewSize=768m");
        assertThat(launch("serve", "--threads", "3")).noneMatch(flag -> flag.contains("NewSize"));
        for (String heap : List.of("2g", "900m")) {
            environment.put("QUADRANT_HEAP", heap);
            assertThat(launch("worker", "--threads", "3")).noneMatch(flag -> flag.contains("NewSize"));
        }
    }

    @Test
    void takesTheTightestLimitsOfTheGroupsAbove() throws Exception {
        write("sys/fs/cgroup/slurm/job 7/step/task/memory.max", "max\n");
        write("sys/fs/cgroup/slurm/job 7/step/task/cpu.max", "max 100000\n");
        write("sys/fs/cgroup/slurm/memory.max", "137438953472\n");
        write("sys/fs/cgroup/slurm/cpu.max", "900000000 100000\n");
        assertThat(launch()).noneMatch(flag -> flag.contains("MaxRAM=") || flag.contains("ProcessorCount"));
        write("sys/fs/cgroup/slurm/job 7/step/memory.max", "4294967296\n");
        write("sys/fs/cgroup/slurm/job 7/memory.max", "2147483648\n");
        assertThat(launch()).contains("-XX:MaxRAM=2147483648", "-XX:MaxRAMPercentage=75");
        write("sys/fs/cgroup/slurm/job 7/cpu.max", "50000 100000\n");
        assertThat(launch()).contains("-XX:ActiveProcessorCount=1");
        assertThat(launch("infer", "--threads", "3"))
                .contains("-XX:ActiveProcessorCount=3")
                .doesNotContain("-XX:ActiveProcessorCount=1");
    }

    private List<String> launch(String... args) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "run.sh").directory(folder.toFile());
        builder.command().addAll(List.of(args));
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().putAll(environment);
        builder.environment().put("JAVA_HOME", folder.toString());
        return Places.output(builder).lines().toList();
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }
}
