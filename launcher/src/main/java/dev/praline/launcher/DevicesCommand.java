package dev.praline.launcher;

import dev.praline.kernels.runtime.DeviceStatus;
import dev.praline.kernels.runtime.Schedulers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "devices", description = "List what can run kernels here, and why the others cannot.")
final class DevicesCommand implements Runnable {
    @ParentCommand
    private Praline praline;

    @Override
    public void run() {
        for (DeviceStatus device : Schedulers.devices()) {
            praline.terminal
                    .outWriter()
                    .printf(
                            "%-8s %-14s %s%n",
                            device.kind().label(), device.available() ? "available" : "not available", device.detail());
        }
    }
}
