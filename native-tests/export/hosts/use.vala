class Diary : Notes.Book {
    public override string decorate (string text) {
        return "dear " + base.decorate (text);
    }

    public override async string fetch_async (string name, Cancellable? cancellable) throws Error {
        return "Vala " + yield base.fetch_async (name, cancellable);
    }
}

async void run () throws Error {
    assert (Notes.MAX_PAGES == 10 && Notes.render ("*a*") == "<em>a</em>");
    var book = new Diary ();
    assert (book.title == "Untitled" && book.priority == Notes.Priority.HIGH);
    var heard = "";
    book.added.connect ((text) => heard += text);
    book.watch ((text) => heard += text.up ());
    book.limit = 2;
    assert (book.add ("a") == 1 && book.add ("b") == 2 && heard == "aAbB");
    try {
        book.add ("c");
        assert_not_reached ();
    } catch (Notes.Error.FULL error) {
        assert (error.message == "the book is full");
    }
    var pages = "";
    book.each ((text, index) => {
        pages += @"$index $text;";
        return true;
    });
    assert (pages == "0 dear - a;1 dear - b;");

    assert ((yield book.cover_async (null)) == "[Vala fetched cover]");
    assert ((yield Notes.double_async (21, null)) == 42);
    int total, steps = 0;
    yield book.count_async (() => steps++, null, out total);
    assert (total == 2 && steps == 2);
    try {
        yield new Notes.Book ().save_async (null);
        assert_not_reached ();
    } catch (Notes.Error.EMPTY error) {
    }
    print ("ok\n");
}

void main () {
    var loop = new MainLoop ();
    run.begin ((_, result) => {
        try {
            run.end (result);
        } catch (Error failure) {
            error ("%s", failure.message);
        }
        loop.quit ();
    });
    loop.run ();
}
