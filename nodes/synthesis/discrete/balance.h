#pragma once

#include "nodes/synthesis/discrete/model.h"

/* Adjusts the weights of a prepared model, so that states come out about as often as their weights
 * say, as far as the rules allow. */
void ng_model_balance(NgModel *model);
