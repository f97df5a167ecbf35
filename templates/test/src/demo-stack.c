#include "demo-stack.h"

struct _DemoStack
{
  GObject parent_instance;

  GQueue texts;
};

G_DEFINE_TYPE (DemoStack, demo_stack, G_TYPE_OBJECT)

static GParamSpec *depth_property;

static void
demo_stack_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (pspec == depth_property)
    g_value_set_uint (value, DEMO_STACK (object)->texts.length);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
demo_stack_finalize (GObject *object)
{
  g_queue_clear_full (&DEMO_STACK (object)->texts, g_free);

  G_OBJECT_CLASS (demo_stack_parent_class)->finalize (object);
}

static void
demo_stack_class_init (DemoStackClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = demo_stack_get_property;
  object_class->finalize = demo_stack_finalize;

  depth_property = g_param_spec_uint ("depth", NULL, NULL, 0, G_MAXUINT, 0, G_PARAM_READABLE);
  g_object_class_install_property (object_class, 1, depth_property);
}

static void
demo_stack_init (DemoStack *self)
{
  g_queue_init (&self->texts);
}

void
demo_stack_push (DemoStack *self, const char *text)
{
  g_return_if_fail (DEMO_IS_STACK (self));
  g_return_if_fail (text != NULL);

  g_queue_push_head (&self->texts, g_strdup (text));
  g_object_notify_by_pspec (G_OBJECT (self), depth_property);
}

/**
 * demo_stack_pop:
 * @self: a stack that is not empty
 *
 * Returns: (transfer full): the text that was pushed last
 */
char *
demo_stack_pop (DemoStack *self)
{
  g_return_val_if_fail (DEMO_IS_STACK (self), NULL);
  g_return_val_if_fail (self->texts.length > 0, NULL);

  char *text = g_queue_pop_head (&self->texts);

  g_object_notify_by_pspec (G_OBJECT (self), depth_property);
  return text;
}
