# `make` builds the library. `make -B FAULT=LEAK` plants a fault: LEAK, MEMBER, NOTIFY, DEFAULT or DISPOSE.

build/Tally-1.0.typelib: build/Tally-1.0.gir
	g-ir-compiler $< -o $@

build/Tally-1.0.gir: build/libtally.so
	cd build && g-ir-scanner --quiet --warn-all --no-libtool --namespace=Tally --nsversion=1.0 \
		--include=GObject-2.0 --library=tally -L. -o Tally-1.0.gir ../tally.c ../tally.h

build/libtally.so: tally.c tally.h
	mkdir -p build
	$(CC) -Wall -g -shared -fPIC $(FAULT:%=-DFAULT_%) -o $@ tally.c `pkg-config --cflags --libs gobject-2.0`
