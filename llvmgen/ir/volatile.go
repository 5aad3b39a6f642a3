package ir

// StoreVolatile writes a scalar that a signal handler may read, so LLVM neither drops nor moves the write.
func (f *Function) StoreVolatile(v, address Value, region Region) {
	f.emit("store volatile %s, %s, !tbaa %s", v.typed(), f.place(v.Type, address, 0), region.tag)
}
