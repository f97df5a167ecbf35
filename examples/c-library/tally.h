#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

#define TALLY_TYPE_COUNTER (tally_counter_get_type ())
G_DECLARE_FINAL_TYPE (TallyCounter, tally_counter, TALLY, COUNTER, GObject)

TallyCounter *tally_counter_new             (const char   *label);
void          tally_counter_set_label       (TallyCounter *self,
                                             const char   *label);
void          tally_counter_add             (TallyCounter *self,
                                             int           amount);
void          tally_counter_add_all         (TallyCounter *self,
                                             int           first,
                                             ...);
void          tally_counter_increment       (TallyCounter *self);
void          tally_counter_increment_later (TallyCounter *self);

G_END_DECLS
