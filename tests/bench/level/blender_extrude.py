"""Inside Blender: import an SVG, extrude its shapes, and export them as GLB."""
import sys

import bpy
import numpy

numpy.bool = bool  # the glTF add-on of Blender 3.4 still uses this alias

svg, glb = sys.argv[-2:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_curve.svg(filepath=svg)
for curve in bpy.data.curves:
    curve.extrude = 0.02
    curve.resolution_u = 1
bpy.ops.export_scene.gltf(filepath=glb)
