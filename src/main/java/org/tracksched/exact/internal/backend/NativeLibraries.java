package org.tracksched.exact.internal.backend;

import com.google.ortools.Loader;
import com.google.ortools.sat.SolveWrapper;
import com.sun.jna.Platform;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.tracksched.exact.SolverUnavailableException;

/** Loads OR-Tools' native libraries, which hold both CP-SAT and HiGHS. */
public final class NativeLibraries {
    private static volatile boolean areLoaded;

    private NativeLibraries() {}

    public static boolean areLoaded() {
        return areLoaded;
    }

    /** Loads them, or says why they cannot be loaded. */
    static synchronized void load() {
        if (areLoaded) {
            return;
        }
        if (Platform.isWindows()) {
            WindowsRuntime.requireRecent(Path.of(System.getProperty("java.home"), "bin", "msvcp140.dll"));
        }
        try {
            if (Platform.isWindows() || !loadUnpacked()) {
                Loader.loadNativeLibraries();
            }
            new SolveWrapper().delete(); // The loader hides some of its failures.
            areLoaded = true;
        } catch (LinkageError | RuntimeException e) {
            throw new SolverUnavailableException(
                    "OR-Tools' native library cannot be loaded here (" + e + "). Use the solver anneal.", e);
        }
    }

    /** OR-Tools' loader unpacks 70 MB in every process. The build and the installation leave a copy beside the jar. */
    private static boolean loadUnpacked() {
        try {
            Path jar = Path.of(NativeLibraries.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Path folder = jar.resolveSibling("unpacked").resolve("ortools-" + Platform.RESOURCE_PREFIX);
            System.load(folder.resolve(System.mapLibraryName("jniortools")).toString());
            return true;
        } catch (URISyntaxException | UnsatisfiedLinkError | RuntimeException noCopy) {
            return false;
        }
    }
}
