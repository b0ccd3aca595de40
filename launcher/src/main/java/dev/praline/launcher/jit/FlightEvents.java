package dev.praline.launcher.jit;

import com.oracle.truffle.runtime.jfr.EventFactory;
import com.oracle.truffle.runtime.jfr.impl.ProviderImpl;
import jdk.jfr.FlightRecorder;

/** Declaring Truffle's flight recorder events takes a tenth of the launcher's start, so it needs a recording. */
public final class FlightEvents implements EventFactory.Provider {
    /** Called by the service loader. */
    public FlightEvents() {}

    @Override
    public EventFactory getEventFactory() {
        boolean isHost = System.getProperty(DeferredRuntime.FOLDER_PROPERTY) == null;
        return isHost || FlightRecorder.isInitialized() ? new ProviderImpl().getEventFactory() : null;
    }
}
