package org.tracksched.solve.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/** A part of a search, on a daemon thread of its own. */
public final class Worker<T> {
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private final Thread thread;

    public Worker(String name, Supplier<T> work) {
        thread = new Thread(() -> outcome.completeAsync(work, Runnable::run), "tracksched-" + name);
        thread.setDaemon(true);
    }

    public Worker<T> start() {
        thread.start();
        return this;
    }

    public void interrupt() {
        thread.interrupt();
    }

    public boolean hasFailed() {
        return outcome.isCompletedExceptionally();
    }

    /**
     * Gives the result, or throws what the work threw. If the caller is interrupted, it has the work stopped, still waits
     * for the result, and stays interrupted.
     */
    public T await(Runnable stop) {
        try {
            return outcome.get();
        } catch (InterruptedException interruption) {
            stop.run();
            T result = await(stop);
            Thread.currentThread().interrupt();
            return result;
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new CompletionException(failure);
        }
    }
}
