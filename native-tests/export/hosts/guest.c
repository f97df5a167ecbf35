/* Checks that the library leaves this process as it found it. */
#include <fcntl.h>
#include <locale.h>
#include <notes.h>
#include <signal.h>
#include <sys/resource.h>

static gchar *
state (void)
{
  GString *text = g_string_new (NULL);
  struct rlimit files;
  sigset_t blocked;

  sigprocmask (SIG_BLOCK, NULL, &blocked);
  for (gint number = 1; number < 32; number++)
    {
      struct sigaction action;

      sigaction (number, NULL, &action);
      g_string_append_printf (text, "%d=%p,%d ", number, action.sa_handler, sigismember (&blocked, number));
    }
  for (gint fd = 0; fd < 3; fd++)
    g_string_append_printf (text, "fd%d=%x,%x ", fd, fcntl (fd, F_GETFL), fcntl (fd, F_GETFD));
  getrlimit (RLIMIT_NOFILE, &files);
  g_string_append_printf (text, "%lu %s %s", files.rlim_cur, setlocale (LC_ALL, NULL), g_get_prgname () ?: "unnamed");
  return g_string_free (text, FALSE);
}

static void
on_signal (int number)
{
}

static void
run (const gchar *code)
{
  g_free (notes_run (code));
}

static gboolean
is_done (void)
{
  g_autofree gchar *done = notes_run ("return globalThis.done");
  return g_str_equal (done, "true");
}

static gpointer
run_elsewhere (gpointer loop)
{
  g_timeout_add_once (1, (GSourceOnceFunc) g_main_loop_quit, loop);
  g_main_loop_run (loop);
  return NULL;
}

static void
use_at_exit (void)
{
  g_print ("%s\n", notes_render ("*last*"));
}

int
main (void)
{
  gchar *before;

  signal (SIGINT, on_signal);
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_setenv ("NODE_OPTIONS", "--no-such-option", TRUE);
  atexit (use_at_exit);
  before = state ();
  run ("process.on('SIGINT', () => {}).on('SIGTERM', () => {}).on('exit', () => console.log('exit'));"
       "void process.stdin; process.exitCode = 9;"
       "console.log('out'); console.error('err');"
       "setInterval(() => {}, 1000);"
       "setTimeout(() => { throw new Error('from a timer'); });"
       "setTimeout(() => process.exit(8));"
       "Promise.reject(new Error('from a promise'));"
       "setTimeout(() => { globalThis.done = true; }, 20);");
  run ("throw new Error('from a function')");
  while (!is_done ())
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (state (), ==, before);

  /* Another thread may run the main context, while this one waits for it. */
  g_thread_join (g_thread_new ("loop", run_elsewhere, g_main_loop_new (NULL, FALSE)));
  return 7;
}
