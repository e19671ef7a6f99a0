// Windows cannot send a process a signal that it may handle, so the tests send its name.
process.on('message', (signal) => process.emit(signal, signal));
process.channel?.unref();
