<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-arcmend-job">
    <comment>ArcMend job</comment>
    <comment xml:lang="es">Trabajo de ArcMend</comment>
    <comment xml:lang="pt_BR">Trabalho do ArcMend</comment>
    <sub-class-of type="application/json"/>
    <icon name="arcmend"/>
    <glob pattern="*.arcmend"/>
  </mime-type>
</mime-info>
