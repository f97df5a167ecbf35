/* A program, or with PLUGIN defined a function for Node to call. */
#include <notes.h>

typedef NotesBook Diary;
typedef NotesBookClass DiaryClass;
G_DEFINE_TYPE (Diary, diary, NOTES_TYPE_BOOK)

static gchar *
diary_decorate (NotesBook *self, const gchar *text)
{
  g_autofree gchar *plain = NOTES_BOOK_CLASS (diary_parent_class)->decorate (self, text);
  return g_strconcat ("dear ", plain, NULL);
}

static void
diary_fetch_async (NotesBook *self, const gchar *name, GCancellable *cancellable, GAsyncReadyCallback ready, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, ready, data);
  g_task_return_pointer (task, g_strconcat ("C ", name, NULL), g_free);
}

static gchar *
diary_fetch_finish (NotesBook *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
diary_class_init (DiaryClass *klass)
{
  klass->decorate = diary_decorate;
  klass->fetch_async = diary_fetch_async;
  klass->fetch_finish = diary_fetch_finish;
}

static void
diary_init (Diary *self)
{
}

static void
on_added (NotesBook *book, const gchar *text, GString *log)
{
  g_string_append (log, text);
}

static gboolean
visit (const gchar *text, gint index, gpointer log)
{
  g_string_append_printf (log, " %d %s", index, text);
  return TRUE;
}

static void
progress (gint step, gpointer log)
{
  g_string_append_printf (log, "%d", step);
}

static void
progress_ended (gpointer log)
{
  g_string_append (log, ".");
}

static GAsyncResult *result;

static void
ready (GObject *source, GAsyncResult *each, gpointer data)
{
  result = g_object_ref (each);
}

static void
iterate (void)
{
  while (result == NULL)
    g_main_context_iteration (g_main_context_get_thread_default (), TRUE);
}

/* The callback never comes before the function that starts has returned. */
#define AWAIT(start) ({ g_clear_object (&result); start; g_assert_null (result); iterate (); result; })

static void
assert_text (gchar *text, const gchar *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

void
use_directly (void)
{
  g_autoptr (NotesBook) book = g_object_new (diary_get_type (), "title", "Mine", NULL);
  g_autoptr (GString) log = g_string_new ("");
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (NOTES_MOTTO, ==, "Write \"it\" down ✍");
  assert_text (notes_render ("*a*"), "<em>a</em>");
  assert_text (notes_book_get_title (book), "Mine");
  g_signal_connect (book, "added", G_CALLBACK (on_added), log);
  notes_book_set_limit (book, 1);
  g_assert_cmpint (notes_book_add (book, "a", NULL), ==, 1);
  notes_book_add (book, "b", &error);
  g_assert_error (error, NOTES_ERROR, NOTES_ERROR_FULL);
  notes_book_each (book, visit, log);
  g_assert_cmpstr (log->str, ==, "a 0 dear - a");
}

void
use_in_a_loop (void)
{
  g_autoptr (NotesBook) book = g_object_new (diary_get_type (), NULL);
  g_autoptr (NotesBook) opened = NULL;
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GString) log = g_string_new ("");
  GError *error = NULL;
  gint total;

  assert_text (notes_book_cover_finish (book, AWAIT (notes_book_cover_async (book, NULL, ready, NULL)), NULL), "[C cover]");
  g_assert_null (notes_book_load_finish (book, result, &error));
  g_assert_nonnull (g_strrstr (error->message, "of another operation"));
  g_clear_error (&error);

  notes_book_load_finish (book, AWAIT (notes_book_load_async (book, "/missing", NULL, ready, NULL)), &error);
  g_assert_nonnull (g_strrstr (error->message, "ENOENT"));
  g_clear_error (&error);

  g_assert_false (notes_book_save_finish (book, AWAIT (notes_book_save_async (book, NULL, ready, NULL)), &error));
  g_assert_error (error, NOTES_ERROR, NOTES_ERROR_EMPTY);
  g_clear_error (&error);

  notes_book_add (book, "a", NULL);
  notes_book_add (book, "b", NULL);
  g_assert_true (notes_book_count_finish (
      book, AWAIT (notes_book_count_async (book, progress, log, progress_ended, NULL, ready, NULL)), &total, NULL));
  g_assert_cmpint (total, ==, 2);
  g_assert_cmpstr (log->str, ==, "01.");

  opened = notes_book_open_finish (AWAIT (notes_book_open_async ("Other", NULL, ready, NULL)), NULL);
  assert_text (notes_book_get_title (opened), "Other");

  g_clear_object (&result);
  notes_book_wait_async (book, cancellable, ready, NULL);
  g_thread_join (g_thread_new ("canceller", (GThreadFunc) (GCallback) g_cancellable_cancel, cancellable));
  iterate ();
  g_assert_false (notes_book_wait_finish (book, result, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_error (&error);
  g_assert_true (notes_book_get_aborted (book));

  /* It is cancelled already, so the method does not run. */
  notes_book_wait_finish (opened, AWAIT (notes_book_wait_async (opened, cancellable, ready, NULL)), &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_error (&error);
  g_assert_false (notes_book_get_aborted (opened));
}

#ifndef PLUGIN
static GError *refusal;

static gboolean
works_under (gsize bytes)
{
  g_autoptr (NotesBook) book = notes_book_new ();
  volatile gchar *ballast = g_alloca (bytes);

  ballast[0] = 0;
  return notes_book_add (book, "a", &refusal) == 1;
}

int
main (void)
{
  g_autoptr (GMainContext) context = g_main_context_new ();

  use_directly ();
  g_assert_true (works_under (2 << 20));
  g_assert_false (works_under (6 << 20));
  g_assert_nonnull (g_strrstr (refusal->message, "the stack is too deep"));
  use_in_a_loop ();
  g_main_context_push_thread_default (context);
  use_in_a_loop ();
  g_main_context_pop_thread_default (context);
  g_print ("ok\n");
  return 0;
}
#endif
