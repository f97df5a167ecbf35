/* A counter that wraps around at a limit. Each FAULT_ macro plants a mistake for the tests to find. */
#define G_LOG_DOMAIN "Tally"

#include "tally.h"

#define DEFAULT_LIMIT 10

struct _TallyCounter
{
  GObject parent_instance;

  char *label;
  int count;
  int limit;
  GObject *helper;
};

G_DEFINE_TYPE (TallyCounter, tally_counter, G_TYPE_OBJECT)

enum { PROP_LABEL = 1, PROP_COUNT, PROP_LIMIT, N_PROPS };

static GParamSpec *properties[N_PROPS];
static guint wrapped_signal;

static void
tally_counter_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TallyCounter *self = TALLY_COUNTER (object);

  switch (id)
    {
    case PROP_LABEL:
      g_value_set_string (value, self->label);
      break;
    case PROP_COUNT:
      g_value_set_int (value, self->count);
      break;
    case PROP_LIMIT:
      g_value_set_int (value, self->limit);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
tally_counter_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  TallyCounter *self = TALLY_COUNTER (object);

  switch (id)
    {
    case PROP_LABEL:
      tally_counter_set_label (self, g_value_get_string (value));
      break;
    case PROP_LIMIT:
      self->limit = g_value_get_int (value);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
tally_counter_dispose (GObject *object)
{
  TallyCounter *self = TALLY_COUNTER (object);

#if defined FAULT_DISPOSE
  g_object_unref (g_steal_pointer (&self->helper));
#elif defined FAULT_MEMBER
  self->helper = NULL;
#else
  g_clear_object (&self->helper);
#endif

  G_OBJECT_CLASS (tally_counter_parent_class)->dispose (object);
}

static void
tally_counter_finalize (GObject *object)
{
  g_free (TALLY_COUNTER (object)->label);

  G_OBJECT_CLASS (tally_counter_parent_class)->finalize (object);
}

static void
tally_counter_class_init (TallyCounterClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = tally_counter_get_property;
  object_class->set_property = tally_counter_set_property;
  object_class->dispose = tally_counter_dispose;
  object_class->finalize = tally_counter_finalize;

  properties[PROP_LABEL] = g_param_spec_string ("label", NULL, NULL, NULL, G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY);
  properties[PROP_COUNT] = g_param_spec_int ("count", NULL, NULL, 0, G_MAXINT, 0, G_PARAM_READABLE);
  properties[PROP_LIMIT] = g_param_spec_int ("limit", NULL, NULL, 1, G_MAXINT, DEFAULT_LIMIT, G_PARAM_READWRITE);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  /**
   * TallyCounter::wrapped:
   * @self: the counter
   * @times: how many times it passed its limit
   */
  wrapped_signal = g_signal_new ("wrapped", TALLY_TYPE_COUNTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
tally_counter_init (TallyCounter *self)
{
  /* It stands for whatever an object holds and must let go of in dispose. */
  self->helper = g_object_new (G_TYPE_OBJECT, NULL);

#ifdef FAULT_DEFAULT
  self->limit = 100;
#else
  self->limit = DEFAULT_LIMIT;
#endif

#ifdef FAULT_LEAK
  g_object_ref (self);
#endif
}

/**
 * tally_counter_new:
 * @label: (nullable): what is counted
 */
TallyCounter *
tally_counter_new (const char *label)
{
  return g_object_new (TALLY_TYPE_COUNTER, "label", label, NULL);
}

/**
 * tally_counter_set_label:
 * @self: a counter
 * @label: (nullable): what is counted
 */
void
tally_counter_set_label (TallyCounter *self, const char *label)
{
  g_return_if_fail (TALLY_IS_COUNTER (self));

  if (g_strcmp0 (self->label, label) == 0)
    return;

  g_free (self->label);
  self->label = g_strdup (label);
#ifndef FAULT_NOTIFY
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_LABEL]);
#endif
}

void
tally_counter_add (TallyCounter *self, int amount)
{
  g_return_if_fail (TALLY_IS_COUNTER (self));
  g_return_if_fail (amount > 0);

  gint64 total = (gint64) self->count + amount;

  self->count = total % self->limit;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_COUNT]);
  if (total >= self->limit)
    g_signal_emit (self, wrapped_signal, 0, (int) MIN (total / self->limit, G_MAXINT));
}

/**
 * tally_counter_add_all: (skip)
 * @self: a counter
 * @first: the first amount
 * @...: more amounts, then 0
 */
void
tally_counter_add_all (TallyCounter *self, int first, ...)
{
  va_list amounts;

  va_start (amounts, first);
  for (int amount = first; amount != 0; amount = va_arg (amounts, int))
    tally_counter_add (self, amount);
  va_end (amounts);
}

void
tally_counter_increment (TallyCounter *self)
{
  tally_counter_add (self, 1);
}

static gboolean
increment_when_idle (gpointer self)
{
  tally_counter_increment (self);
  return G_SOURCE_REMOVE;
}

void
tally_counter_increment_later (TallyCounter *self)
{
  g_return_if_fail (TALLY_IS_COUNTER (self));

  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, increment_when_idle, g_object_ref (self), g_object_unref);
}
