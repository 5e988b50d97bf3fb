# An ambiguous name: the company, and not the fruit.
id: apple
brand:
  handles: [apple, applesupport]
  terms: [Apple]
  exclude: [pie, juice, cider, sauce, crumble, tart, cake, cinnamon, caramel, vinegar, smoothie,
    fruit, banana, orange, pear, grape, carrot, tree, orchard, recipe, eat, eating, ate, snack,
    breakfast, lunch, hungry, tea, drink, ale, wine, sour, flavor, green apple, bad apple,
    big apple, adam apple, "adam's apple", apple of, an apple a day]
