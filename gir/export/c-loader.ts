// The part of a standalone library's C source that finds or starts a Node, and has it load the JavaScript.
import { stringLiteral } from './c-syntax.js';
import { ERROR_CODES } from './contract.js';
import type { Export } from './describe.js';
import { LOADER_KEY } from './loader-key.js';

export const loaderSource = ({ namespace, stem }: Export): string => `#include <dlfcn.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef gboolean (*GlueLoader) (guint32 format, const gchar *folder, GError **error);

/* What all such libraries in a process share. GLib interns the name of the first, and so gives each its address. */
typedef struct
{
  gchar name[32];
  GRecMutex lock;
  GThread *thread;
  gchar *failure;
  gboolean (*has_stack) (void);
} GlueNode;

static GlueNode glue_own_node = { "gi-bridge-export-node", { NULL, { 0, 0 } }, NULL, NULL, NULL };
static gchar *glue_folder;

/* At once, since the path that the library was loaded by may be relative. */
__attribute__ ((constructor)) static void
glue_find_folder (void)
{
  Dl_info info;
  gchar *file = dladdr (&glue_folder, &info) ? realpath (info.dli_fname, NULL) : NULL;
  gchar *parent = g_path_get_dirname (file != NULL ? file : "");

  glue_folder = g_build_filename (parent, ${stringLiteral(`${stem}-${namespace.version}`)}, NULL);
  g_free (parent);
  free (file);
}

static GlueLoader
glue_loader (void)
{
  return (GlueLoader) (guintptr) g_type_get_qdata (G_TYPE_OBJECT, g_quark_try_string ("${LOADER_KEY}"));
}

#define GLUE_V8(symbol, ...) ((gpointer (*) (__VA_ARGS__)) (guintptr) dlsym (RTLD_DEFAULT, symbol))

/* Imports gi-bridge into a Node whose addon has called here. These functions of V8 are the same in every version. */
static gboolean
glue_join_node (void)
{
  gpointer (*get_isolate) (void) = GLUE_V8 ("_ZN2v87Isolate10GetCurrentEv", void);
  gpointer (*get_context) (gpointer) = GLUE_V8 ("_ZN2v87Isolate17GetCurrentContextEv", gpointer);
  gpointer (*new_string) (gpointer, const gchar *, gint, gint)
    = GLUE_V8 ("_ZN2v86String11NewFromUtf8EPNS_7IsolateEPKcNS_13NewStringTypeEi", gpointer, const gchar *, gint, gint);
  gpointer (*compile) (gpointer, gpointer, gpointer)
    = GLUE_V8 ("_ZN2v86Script7CompileENS_5LocalINS_7ContextEEENS1_INS_6StringEEEPNS_12ScriptOriginE", gpointer, gpointer, gpointer);
  gpointer (*run) (gpointer, gpointer) = GLUE_V8 ("_ZN2v86Script3RunENS_5LocalINS_7ContextEEE", gpointer, gpointer);
  gpointer isolate, context, script;
  gchar *uri, *source;

  /* V8 runs only near the top of the main thread's stack, where the auxiliary vector lies. Some FFIs call C elsewhere. */
  if (!get_isolate || !get_context || !new_string || !compile || !run || syscall (SYS_gettid) != getpid ()
      || getauxval (AT_RANDOM) - (guintptr) &isolate > 512 * 1024
      || (isolate = get_isolate ()) == NULL || (context = get_context (isolate)) == NULL)
    return FALSE;
  uri = g_filename_to_uri (glue_folder, NULL, NULL);
  /* While Node initialises one addon, loading another would wait for ever. */
  source = g_strdup_printf ("try { if (!/[.][.]node |dlopen/.test(new Error().stack))"
                            "process.getBuiltinModule('node:module').createRequire(\\"%s/gi-bridge/\\")('gi-bridge'); }"
                            "catch (error) { process.emitWarning(error); }", uri);
  script = compile (context, new_string (isolate, source, 0, -1), NULL);
  g_free (source);
  g_free (uri);
  return script != NULL && run (script, context) != NULL && glue_loader () != NULL;
}

/* Returns NULL, or why there is no Node to be had from this library. */
static gchar *
glue_start_node (GlueNode *node)
{
  gchar *path, *failure = NULL;
  gpointer module, start;

  if (node->failure != NULL)
    return g_strdup_printf ("Node has not started: %s", node->failure);
  if (g_quark_try_string ("${LOADER_KEY}") != 0)
    return g_strdup ("Node has exited");
  if (dlsym (RTLD_DEFAULT, "napi_module_register") != NULL)
    return glue_join_node () ? NULL :
           g_strdup_printf ("this process has a Node, in which gi-bridge is not running: import it first, "
                            "or start Node with --import %s/gi-bridge/dist/bridge/index.js", glue_folder);
  path = g_build_filename (glue_folder, "host.so", NULL);
  /* Addons look for Node among the global symbols. */
  module = dlopen (path, RTLD_LAZY | RTLD_GLOBAL);
  start = module != NULL ? dlsym (module, "gi_bridge_start_node") : NULL;
  if (start == NULL)
    failure = g_strdup_printf ("Node cannot be started: %s", dlerror ());
  else if ((node->failure = ((gchar *(*) (const gchar *)) (guintptr) start) (glue_folder)) != NULL)
    failure = glue_start_node (node);
  else
    {
      node->thread = g_thread_ref (g_thread_self ());
      node->has_stack = (gboolean (*) (void)) (guintptr) dlsym (module, "gi_bridge_has_stack");
    }
  g_free (path);
  return failure;
}

static gboolean
glue_has_stack (GlueNode *node, GError **error)
{
  if (node->has_stack == NULL || node->has_stack ())
    return TRUE;
  g_set_error_literal (error, GLUE_ERROR, ${ERROR_CODES.NO_STACK}, "the stack is too deep here for JavaScript to run");
  return FALSE;
}

static gboolean
glue_load (GError **error)
{
  static GlueNode *loaded;
  static gboolean begun;
  static GError *failure;
  GError *reason = NULL;
  GlueNode *node = g_atomic_pointer_get (&loaded);
  gchar *text;

  if (node != NULL)
    return glue_has_stack (node, error);
  node = (GlueNode *) (guintptr) g_intern_static_string (glue_own_node.name);
  g_rec_mutex_lock (&node->lock);
  if (begun)
    reason = failure != NULL ? g_error_copy (failure) : NULL;
  else if (glue_loader () == NULL && (text = glue_start_node (node)) != NULL)
    {
      reason = g_error_new_literal (GLUE_ERROR, ${ERROR_CODES.LOAD_FAILED}, text);
      g_free (text);
    }
  else if (node->thread != NULL ? node->thread != g_thread_self () : syscall (SYS_gettid) != getpid ())
    reason = g_error_new_literal (GLUE_ERROR, ${ERROR_CODES.WRONG_THREAD},
                                  "it can be used only on the thread of its host: go there with g_idle_add()");
  else if (glue_has_stack (node, &reason))
    {
      begun = TRUE;
      if (glue_loader () (GLUE_FORMAT, glue_folder, &failure))
        g_atomic_pointer_set (&loaded, node);
      else
        reason = g_error_copy (failure);
    }
  g_rec_mutex_unlock (&node->lock);
  if (reason == NULL)
    return TRUE;
  g_propagate_prefixed_error (error, reason, "the JavaScript of %s cannot be loaded: ", G_LOG_DOMAIN);
  return FALSE;
}`;
