package dev.praline.kernels.cpu;

import java.util.concurrent.atomic.AtomicReference;

/** One compiled form of a kernel, which keeps the frames of its last launch for the next. */
final class Form {
    private final Compiled compiled;
    private final Vectors policy;
    private final AtomicReference<Frame[]> idle = new AtomicReference<>();

    Form(Compiled compiled, Vectors policy) {
        this.compiled = compiled;
        this.policy = policy;
    }

    int rowsTogether() {
        return compiled.rowsTogether();
    }

    /** At least one frame for each thread. A launch that overlaps with this one gets others. */
    Frame[] borrowFrames(int threads) {
        Frame[] frames = idle.getAndSet(null);
        if (frames == null || frames.length < threads) {
            frames = new Frame[threads];
            for (int thread = 0; thread < threads; thread++) {
                frames[thread] = new Frame(compiled, policy, thread == 0);
            }
        }
        return frames;
    }

    void giveBack(Frame[] frames, int threads) {
        for (int thread = 0; thread < threads; thread++) {
            frames[thread].trim();
        }
        idle.setRelease(frames);
    }
}
